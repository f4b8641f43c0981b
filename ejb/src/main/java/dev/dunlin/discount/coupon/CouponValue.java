package dev.dunlin.discount.coupon;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.money.Percents;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a coupon gives: exactly one of a percentage, an amount in a currency, and days of trial.
 *
 * @param productIds the only products that it is for; empty for all
 */
public record CouponValue(
    @Nullable BigDecimal percentOff,
    @Nullable Long amountOffAtom,
    @Nullable CurrencyCode currency,
    @Nullable Integer trialExtensionDays,
    List<String> productIds) {

  public DiscountType type() {
    if (percentOff != null) {
      return DiscountType.PERCENT_OFF;
    }
    return amountOffAtom != null ? DiscountType.AMOUNT_OFF : DiscountType.TRIAL_EXTENSION;
  }

  /** Never more than the amount itself. */
  public long off(long atoms) {
    return percentOff != null
        ? Percents.of(percentOff, atoms)
        : Math.min(atoms, requireNonNullElse(amountOffAtom, 0L));
  }

  /** With an amount off lowered to a limit. A percentage stays as it is. */
  public CouponValue atMost(long atoms) {
    return amountOffAtom == null
        ? this
        : new CouponValue(null, Math.min(amountOffAtom, atoms), currency, null, productIds);
  }

  public boolean suits(CurrencyCode billedIn) {
    return currency == null || currency.equals(billedIn);
  }

  /** A line that is for no product has a null id. */
  public boolean isFor(@Nullable String productId) {
    return productIds.isEmpty() || (productId != null && productIds.contains(productId));
  }

  /** The days that it adds to the trial of a subscription to these products. */
  public int trialDaysFor(List<String> subscribedProductIds) {
    return subscribedProductIds.stream().anyMatch(this::isFor)
        ? requireNonNullElse(trialExtensionDays, 0)
        : 0;
  }
}
