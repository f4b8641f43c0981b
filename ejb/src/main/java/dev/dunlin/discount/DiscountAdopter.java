package dev.dunlin.discount;

import dev.dunlin.customer.Customer;
import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponCounts;
import dev.dunlin.discount.coupon.CouponDuration;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes over discounts that were given in another system. */
@ApplicationScoped
public class DiscountAdopter {
  @Inject AccountEntities entities;
  @Inject CouponCounts counts;
  @Inject Discounts discounts;

  /** Once for a batch, after its customers. */
  public void lock(Collection<String> couponIds) {
    counts.lock(couponIds);
  }

  public ApprovedCoupon approve(String lockedCouponId, @Nullable CurrencyCode currency) {
    ApprovedCoupon approved =
        new ApprovedCoupon(entities.referred(Coupon.class, lockedCouponId), null, "coupon");
    DiscountRules.checkAdoptable(approved, currency);
    return approved;
  }

  public String couponId(ApprovedCoupon approved) {
    return approved.coupon().id();
  }

  public boolean isForever(ApprovedCoupon approved) {
    return approved.coupon().duration() == CouponDuration.FOREVER;
  }

  public void giveTo(Customer customer, @Nullable ApprovedCoupon approved) {
    if (approved != null) {
      customer.discountWith(
          approved.coupon().id(),
          discounts.attach(approved, customer.id(), DiscountScope.CUSTOMER, customer.id()).id());
    }
  }

  /**
   * The coupon that the period billed elsewhere had: one for a single invoice is yet to be used.
   */
  public Optional<String> runningCouponId(@Nullable String couponId) {
    return Optional.ofNullable(couponId)
        .filter(id -> entities.referred(Coupon.class, id).duration() != CouponDuration.ONCE);
  }
}
