package dev.dunlin.web.api.billing;

import dev.dunlin.discount.DiscountQueries;
import dev.dunlin.discount.RedemptionView;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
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

/** What discounts took off invoices. */
@Path("v1/redemptions")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class RedemptionsResource {
  @Inject DiscountQueries queries;

  @GET
  @Operation(summary = "List redemptions")
  public Page<RedemptionView> list(
      @QueryParam("coupon_id") @Nullable String couponId,
      @QueryParam("promotion_code_id") @Nullable String promotionCodeId,
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("subscription_id") @Nullable String subscriptionId,
      @QueryParam("invoice_id") @Nullable String invoiceId,
      @BeanParam Paging paging) {
    return queries.redemptions(
        new DiscountQueries.DiscountFilter(
            couponId, promotionCodeId, customerId, subscriptionId, invoiceId),
        paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a redemption")
  public RedemptionView get(@PathParam("id") String id) {
    return queries.redemption(id);
  }
}
