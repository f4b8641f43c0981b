package dev.dunlin.discount.coupon;

import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether a coupon or a code can be used, for validating and for attaching alike. */
final class CouponRules {
  private CouponRules() {}

  static Optional<Ineligibility> against(Coupon coupon, Purchase purchase, Instant now) {
    return against(coupon, coupon.status(now), purchase);
  }

  private static Optional<Ineligibility> against(
      Coupon coupon, CouponStatus status, Purchase purchase) {
    CurrencyCode currency = purchase.currency();
    return switch (coupon.isDeleted() ? CouponStatus.INACTIVE : status) {
      case INACTIVE -> Optional.of(Ineligibility.COUPON_INACTIVE);
      case DEPLETED -> Optional.of(Ineligibility.COUPON_DEPLETED);
      case EXPIRED -> Optional.of(Ineligibility.COUPON_EXPIRED);
      case ACTIVE ->
          currency == null || coupon.value().suits(currency)
              ? Optional.empty()
              : Optional.of(Ineligibility.CURRENCY_MISMATCH);
    };
  }

  /**
   * {@code hasBought} is asked about a customer last, and only for a first-time code.
   *
   * @param holdsUse the customer has a use of the code that was counted, and gave them nothing
   */
  static Optional<Ineligibility> against(
      PromotionCode code,
      Coupon coupon,
      Purchase purchase,
      Instant now,
      boolean holdsUse,
      Predicate<String> hasBought) {
    return switch (holdsUse ? code.statusForHolder(now) : code.status(now)) {
      case INACTIVE -> Optional.of(Ineligibility.CODE_INACTIVE);
      case DEPLETED -> Optional.of(Ineligibility.CODE_DEPLETED);
      case EXPIRED -> Optional.of(Ineligibility.CODE_EXPIRED);
      case ACTIVE ->
          against(coupon, holdsUse ? coupon.statusForHolder(now) : coupon.status(now), purchase)
              .or(
                  () ->
                      Optional.ofNullable(
                          restriction(code.view(now), coupon.value(), purchase, hasBought)));
    };
  }

  private static @Nullable Ineligibility restriction(
      PromotionCodeView code, CouponValue value, Purchase purchase, Predicate<String> hasBought) {
    if (code.currency() != null
        && purchase.currency() != null
        && !code.currency().equals(purchase.currency())) {
      return Ineligibility.CURRENCY_MISMATCH;
    }
    if (code.minimumAmountAtom() != null
        && purchase.amountAtom() != null
        && purchase.amountAtom() < code.minimumAmountAtom()) {
      return Ineligibility.MINIMUM_AMOUNT_NOT_MET;
    }
    if (!value.productIds().isEmpty()
        && purchase.productIds() != null
        && purchase.productIds().stream().noneMatch(value::isFor)) {
      return Ineligibility.PRODUCT_NOT_ELIGIBLE;
    }
    return code.firstTimeOnly()
            && purchase.customerId() != null
            && hasBought.test(purchase.customerId())
        ? Ineligibility.NOT_FIRST_TIME
        : null;
  }
}
