package dev.dunlin.web.api.billing;

import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateSettings;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.mandate.NewMandate;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Mandates. */
@Path("v1/mandates")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class MandatesResource {
  @Inject MandateService mandates;

  @POST
  @Creates
  @Operation(summary = "Create a mandate")
  public MandateView create(NewMandate body) {
    return mandates.create(body);
  }

  @GET
  @Operation(summary = "List mandates")
  public Page<MandateView> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("subscription_id") @Nullable String subscriptionId,
      @BeanParam Paging paging) {
    return mandates.list(customerId, subscriptionId, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a mandate")
  public MandateView get(@PathParam("id") String id) {
    return mandates.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Lower a mandate's limits")
  public MandateView lower(@PathParam("id") String id, Patch<MandateSettings> body) {
    return mandates.lower(id, body);
  }
}
