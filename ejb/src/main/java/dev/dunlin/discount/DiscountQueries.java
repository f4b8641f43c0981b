package dev.dunlin.discount;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads discounts and redemptions. */
@ApplicationScoped
public class DiscountQueries {
  /** What a list can be narrowed to. */
  public record DiscountFilter(
      @Nullable String couponId,
      @Nullable String promotionCodeId,
      @Nullable String customerId,
      @Nullable String subscriptionId,
      @Nullable String invoiceId) {
    private Where where(String subscriptionColumn, String invoiceColumn) {
      return new Where()
          .is("coupon_id", couponId)
          .is("promotion_code_id", promotionCodeId)
          .is("customer_id", customerId)
          .is(subscriptionColumn, subscriptionId)
          .is(invoiceColumn, invoiceId);
    }
  }

  @Inject AccountEntities entities;

  public DiscountView discount(String id) {
    return entities.get(Discount.class, id).view();
  }

  public Page<DiscountView> discounts(
      DiscountFilter filter, @Nullable DiscountStatus status, PageRequest page) {
    return entities
        .page(Discount.class, filter.where("owner_id", "owner_id").is("status", status), page)
        .map(Discount::view);
  }

  public RedemptionView redemption(String id) {
    return entities.get(Redemption.class, id).view();
  }

  public Page<RedemptionView> redemptions(DiscountFilter filter, PageRequest page) {
    return entities
        .page(Redemption.class, filter.where("subscription_id", "invoice_id"), page)
        .map(Redemption::view);
  }
}
