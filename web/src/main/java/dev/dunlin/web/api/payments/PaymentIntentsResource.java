package dev.dunlin.web.api.payments;

import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.NewPaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.charge.OneTimePaymentService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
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

/** Debts being collected. */
@Path("v1/payment-intents")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PaymentIntentsResource {
  @Inject ApiCall call;
  @Inject PaymentQueries payments;
  @Inject OneTimePaymentService oneTime;

  @POST
  @Creates
  @Operation(summary = "Take or authorize a one-time payment")
  public PaymentIntentView create(NewPaymentIntent body) {
    return thenOutcome(oneTime.create(body));
  }

  @POST
  @Path("{id}/confirm")
  @Operation(summary = "Charge a one-time payment, or try it again")
  public PaymentIntentView confirm(@PathParam("id") String id, OneTimePaymentService.Confirm body) {
    return thenOutcome(oneTime.confirm(id, body));
  }

  @POST
  @Path("{id}/capture")
  @Operation(summary = "Take all or part of what is authorized")
  public PaymentIntentView capture(@PathParam("id") String id, OneTimePaymentService.Capture body) {
    return thenOutcome(oneTime.capture(id, body));
  }

  @POST
  @Path("{id}/cancel")
  @Operation(summary = "Cancel a one-time payment, releasing what is authorized")
  public PaymentIntentView cancel(@PathParam("id") String id) {
    return oneTime.cancel(id);
  }

  @GET
  @Operation(summary = "List payment intents")
  public Page<PaymentIntentView> list(
      @BeanParam ParentFilter parent,
      @QueryParam("status") @Nullable IntentStatus status,
      @BeanParam Paging paging) {
    return payments.intents(parent.filter(), status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a payment intent")
  public PaymentIntentView get(@PathParam("id") String id) {
    return payments.intent(id);
  }

  private PaymentIntentView thenOutcome(PaymentIntentView whenCommitted) {
    return call.thenAnswer(whenCommitted, () -> oneTime.outcome(whenCommitted.id()));
  }
}
