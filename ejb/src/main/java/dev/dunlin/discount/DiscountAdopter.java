package dev.dunlin.discount;

import dev.dunlin.customer.Customer;
import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponCounts;
import dev.dunlin.discount.coupon.CouponDuration;
import dev.dunlin.discount.coupon.CouponView;
import dev.dunlin.discount.coupon.Ineligibility;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes over discounts that were granted in another system. */
@ApplicationScoped
public class DiscountAdopter {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject CouponCounts counts;
  @Inject Discounts discounts;

  /** Once for a batch, after its customers. */
  public void lock(Collection<String> couponIds) {
    counts.lock(couponIds);
  }

  /** A coupon that is no longer offered still serves those who had it, but its limit holds. */
  public ApprovedCoupon grant(String lockedCouponId, @Nullable CurrencyCode currency) {
    ApprovedCoupon approved =
        new ApprovedCoupon(entities.referred(Coupon.class, lockedCouponId), null, "coupon");
    CouponView coupon = approved.coupon().view(account.now());
    if (approved.trialDays() > 0) {
      throw Refusal.invalid("coupon", "extends a trial. Give the trial_end instead");
    }
    if (coupon.maxRedemptions() != null && coupon.timesRedeemed() >= coupon.maxRedemptions()) {
      throw Ineligibility.COUPON_DEPLETED.refusal("coupon");
    }
    if (currency != null && !approved.coupon().value().suits(currency)) {
      throw Ineligibility.CURRENCY_MISMATCH.refusal("coupon");
    }
    return approved;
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
