package dev.dunlin.discount;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.PromotionCode;
import org.jspecify.annotations.Nullable;

/**
 * A coupon that has been checked and counted, and is about to be attached.
 *
 * @param param the field of the request that asked for it
 */
public record ApprovedCoupon(Coupon coupon, @Nullable PromotionCode code, String param) {
  /** Zero unless it is a trial extension. */
  public int trialDays() {
    return requireNonNullElse(coupon.value().trialExtensionDays(), 0);
  }
}
