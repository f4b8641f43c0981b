package dev.dunlin.discount;

import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.discount.coupon.DiscountType;
import dev.dunlin.discount.coupon.Ineligibility;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides where a coupon can be attached, which invoices its discount reaches, and what is left of
 * it.
 */
final class DiscountRules {
  private DiscountRules() {}

  static void checkScope(ApprovedCoupon approved, DiscountScope scope) {
    if (approved.trialDays() > 0
        && (scope == DiscountScope.INVOICE || scope == DiscountScope.LINE)) {
      throw Refusal.invalid(
          approved.param(), "extends a trial, so it is only for a subscription or a customer");
    }
  }

  /** An inactive or expired coupon still serves those who had it elsewhere, but its limit holds. */
  static void checkAdoptable(ApprovedCoupon approved, @Nullable CurrencyCode currency) {
    if (approved.trialDays() > 0) {
      throw Refusal.invalid(approved.param(), "extends a trial. Give the trial_end instead");
    }
    if (approved.coupon().isDepleted()) {
      throw Ineligibility.COUPON_DEPLETED.refusal(approved.param());
    }
    if (currency != null && !approved.coupon().value().suits(currency)) {
      throw Ineligibility.CURRENCY_MISMATCH.refusal(approved.param());
    }
  }

  /** Whether it applies to an invoice, once it has been used on those that are ahead of that. */
  static boolean applies(
      Discount discount,
      Coupon coupon,
      CurrencyCode currency,
      DiscountPeriod period,
      List<DiscountPeriod> ahead) {
    DiscountRemainder remainder = discount.remainder();
    for (DiscountPeriod earlier : ahead) {
      remainder = discount.after(remainder, earlier, coupon);
    }
    CouponValue value = coupon.value();
    return discount.isActive()
        && value.type() != DiscountType.TRIAL_EXTENSION
        && value.suits(currency)
        && remainder.covers(period)
        && !hasReachedInvoiceLimit(coupon);
  }

  /** A proration's discount is fixed before its invoice exists, so it must spend nothing. */
  static boolean reachesProrations(Discount discount, Coupon coupon) {
    return !discount.isForOnce(coupon) && !coupon.limitsInvoices();
  }

  static DiscountRemainder afterUse(Discount discount, Coupon coupon, DiscountUse use) {
    return use.onlyProrations()
        ? discount.remainder()
        : discount.after(discount.remainder(), use.period(), coupon);
  }

  /** Whether nothing from an invoice on, that one included, could still get the discount. */
  static boolean hasRunOut(Discount discount, Coupon coupon, DiscountPeriod period) {
    DiscountPeriod withinIt = new DiscountPeriod(period.period(), false);
    return discount.isActive()
        && (!discount.remainder().covers(withinIt) || hasReachedInvoiceLimit(coupon));
  }

  /**
   * What is left once an invoice that spent a use is void. Months that have begun to count go on,
   * if another invoice has had the discount since.
   */
  static DiscountRemainder afterVoid(
      Discount discount, Coupon coupon, BooleanSupplier isOnAnotherInvoice) {
    return coupon.months() != null && isOnAnotherInvoice.getAsBoolean()
        ? discount.remainder()
        : discount.remainder().undone();
  }

  /** Whether it becomes active again, once a void invoice has given back what it used. */
  static boolean revives(Discount discount, BooleanSupplier isReplaced) {
    return discount.status() == DiscountStatus.ENDED
        && discount.scope() != DiscountScope.INVOICE
        && !discount.remainder().isSpent()
        && !isReplaced.getAsBoolean();
  }

  private static boolean hasReachedInvoiceLimit(Coupon coupon) {
    return coupon.countsInvoices() && coupon.isDepleted();
  }
}
