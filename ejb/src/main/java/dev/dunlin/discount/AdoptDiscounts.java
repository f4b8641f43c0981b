package dev.dunlin.discount;

import dev.dunlin.customer.Customer;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes over discounts that were granted in another system. */
@ApplicationScoped
public class AdoptDiscounts {
  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject CouponCounts counts;
  @Inject Discounts discounts;

  /** Once for a batch, after its customers. */
  public void lock(Collection<String> couponIds) {
    counts.lock(couponIds);
  }

  /** A coupon that is no longer offered still serves those who had it, but its limit holds. */
  public Grant grant(String lockedCouponId, @Nullable CurrencyCode currency) {
    Grant grant = new Grant(rows.referred(Coupon.class, lockedCouponId), null, "coupon");
    CouponView coupon = grant.coupon().view(account.now());
    if (grant.trialDays() > 0) {
      throw Refusal.invalid("coupon", "extends a trial. Give the trial_end instead");
    }
    if (coupon.maxRedemptions() != null && coupon.timesRedeemed() >= coupon.maxRedemptions()) {
      throw Ineligibility.COUPON_DEPLETED.refusal("coupon");
    }
    if (currency != null && !grant.coupon().offer().suits(currency)) {
      throw Ineligibility.CURRENCY_MISMATCH.refusal("coupon");
    }
    return grant;
  }

  public boolean isForever(Grant grant) {
    return grant.coupon().duration() == CouponDuration.FOREVER;
  }

  public void giveTo(Customer customer, @Nullable Grant grant) {
    if (grant != null) {
      customer.discountWith(
          grant.coupon().id(),
          discounts.attach(grant, customer.id(), DiscountScope.CUSTOMER, customer.id()).id());
    }
  }

  /**
   * The coupon that the period billed elsewhere had: one for a single invoice is yet to be used.
   */
  public Optional<String> runningCouponId(@Nullable String couponId) {
    return Optional.ofNullable(couponId)
        .filter(id -> rows.referred(Coupon.class, id).duration() != CouponDuration.ONCE);
  }
}
