package dev.dunlin.web.api.payments;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.charge.ChargeReleaseService;
import dev.dunlin.payment.charge.SandboxActionService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.ParentFilter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Attempts to take money. */
@Path("v1/charges")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class ChargesResource {
  @Inject ApiCall call;
  @Inject PaymentQueries payments;
  @Inject SandboxActionService sandbox;
  @Inject ChargeReleaseService releases;

  @POST
  @Path("{id}/release")
  @Operation(summary = "Send a charge that has been held since a restore")
  public ChargeView release(@PathParam("id") String id) {
    return call.thenAnswer(releases.release(id), () -> payments.charge(id));
  }

  @POST
  @Path("{id}/complete-action")
  @Operation(summary = "Play the customer's part for a sandbox charge that requires action")
  public ChargeView completeAction(@PathParam("id") String id) {
    return call.thenAnswer(sandbox.complete(id), () -> payments.charge(id));
  }

  @GET
  @Operation(summary = "List charges")
  public Page<ChargeView> list(
      @BeanParam ParentFilter parent,
      @QueryParam("payment_intent_id") @Nullable String paymentIntentId,
      @QueryParam("status") @Nullable ChargeStatus status,
      @BeanParam Paging paging) {
    return payments.charges(parent.filter(), paymentIntentId, status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a charge")
  public ChargeView get(@PathParam("id") String id) {
    return payments.charge(id);
  }
}
