package dev.dunlin.web.api.webhooks;

import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Single deliveries. */
@Path("v1/deliveries")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class DeliveriesResource {
  @Inject DeliveryQueries deliveries;

  @GET
  @Path("{id}")
  @Operation(summary = "Get a delivery")
  public DeliveryView get(@PathParam("id") String id) {
    return deliveries.get(id);
  }

  @GET
  @Path("{id}/attempts")
  @Operation(summary = "List a delivery's attempts")
  public Page<DeliveryQueries.AttemptView> attempts(
      @PathParam("id") String id, @BeanParam Paging paging) {
    return deliveries.attempts(id, paging.request());
  }
}
