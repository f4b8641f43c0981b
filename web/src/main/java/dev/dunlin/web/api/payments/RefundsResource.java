package dev.dunlin.web.api.payments;

import dev.dunlin.payment.refund.RefundQueries;
import dev.dunlin.payment.refund.RefundService;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.payment.refund.RefundView;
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

/** Money given back. */
@Path("v1/payments/refunds")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class RefundsResource {
  @Inject ApiCall call;
  @Inject RefundService issuer;
  @Inject RefundQueries refundQueries;

  @POST
  @Creates
  @Operation(summary = "Refund all or part of a payment")
  public RefundView create(RefundService.NewRefund body) {
    RefundView created = issuer.create(body);
    return call.thenAnswer(created, () -> refundQueries.get(created.id()));
  }

  @POST
  @Path("{id}/cancel")
  @Operation(summary = "Cancel a refund that has not gone through")
  public RefundView cancel(@PathParam("id") String id) {
    return call.thenAnswer(issuer.cancel(id), () -> issuer.cancelled(id));
  }

  @POST
  @Path("{id}/release")
  @Operation(summary = "Send a refund that has been held since a restore")
  public RefundView release(@PathParam("id") String id) {
    return call.thenAnswer(issuer.release(id), () -> refundQueries.get(id));
  }

  @GET
  @Operation(summary = "List refunds")
  public Page<RefundView> list(
      @BeanParam ParentFilter parent,
      @QueryParam("payment_intent_id") @Nullable String paymentIntentId,
      @QueryParam("status") @Nullable RefundStatus status,
      @BeanParam Paging paging) {
    return refundQueries.list(parent.filter(), paymentIntentId, status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a refund")
  public RefundView get(@PathParam("id") String id) {
    return refundQueries.get(id);
  }

  @GET
  @Path("by_charge/{id}")
  @Operation(summary = "List a charge's refunds")
  public Page<RefundView> byCharge(@PathParam("id") String id, @BeanParam Paging paging) {
    return refundQueries.ofCharge(id, paging.request());
  }

  @GET
  @Path("by_intent/{id}")
  @Operation(summary = "List a payment intent's refunds")
  public Page<RefundView> byIntent(@PathParam("id") String id, @BeanParam Paging paging) {
    return refundQueries.ofIntent(id, paging.request());
  }
}
