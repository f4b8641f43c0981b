package dev.dunlin.web.api.payments;

import dev.dunlin.payment.dispute.DisputeQueries;
import dev.dunlin.payment.dispute.DisputeView;
import dev.dunlin.platform.db.Page;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.ParentFilter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Disputes that processors have reported. */
@Path("v1/disputes")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class DisputesResource {
  @Inject DisputeQueries disputeQueries;

  @GET
  @Operation(summary = "List disputes")
  public Page<DisputeView> list(
      @BeanParam ParentFilter parent,
      @QueryParam("status") ProcessorEvent.@Nullable DisputeStatus status,
      @BeanParam Paging paging) {
    return disputeQueries.list(parent.filter(), status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a dispute")
  public DisputeView get(@PathParam("id") String id) {
    return disputeQueries.get(id);
  }
}
