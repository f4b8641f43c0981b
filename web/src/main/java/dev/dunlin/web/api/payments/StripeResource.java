package dev.dunlin.web.api.payments;

import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.payment.method.StripeService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The routes that only a Stripe processor has. */
@Path("v1/processors")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class StripeResource {
  @Inject StripeService steps;

  @POST
  @Creates
  @Path("{id}/setup-sessions")
  @Operation(summary = "Open Stripe's page on which a customer saves a card")
  public StripeService.SetupSession openSetup(
      @PathParam("id") String id, StripeService.NewSetupSession body) {
    return steps.openSetup(id, body);
  }

  @POST
  @Path("{id}/adopt-payment-methods")
  @Operation(summary = "Give a customer the methods that a Stripe customer has saved")
  public Page<PaymentMethodView> adopt(@PathParam("id") String id, StripeService.Adoption body) {
    return steps.adopt(id, body);
  }

  @POST
  @Path("{id}/authenticate")
  @Operation(summary = "Get the page on which a customer confirms a Stripe charge with their bank")
  public StripeService.Authentication authenticate(
      @PathParam("id") String id, StripeService.NewAuthentication body) {
    return steps.authenticate(id, body);
  }
}
