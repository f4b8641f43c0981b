package dev.dunlin.discount.coupon;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.money.Percents;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates a coupon. {@code discountType} is optional, and must agree. */
public record NewCoupon(
    @NotBlank @Size(max = 100) String name,
    @Nullable DiscountType discountType,
    @Nullable BigDecimal percentOff,
    @Min(1) @Max(Atoms.MAX) @Nullable Long amountOffAtom,
    @Nullable CurrencyCode currency,
    @Min(1) @Max(730) @Nullable Integer trialExtensionDays,
    @Nullable CouponDuration duration,
    @Min(1) @Max(1200) @Nullable Integer durationInMonths,
    @Min(1) @Max(10_000) @Nullable Integer durationInPeriods,
    @Min(1) @Nullable Integer maxRedemptions,
    @Nullable RedemptionCounting redemptionCounting,
    @Nullable Instant redeemBy,
    @Size(max = 100) @Nullable List<String> productIds,
    @Nullable ObjectNode metadata) {

  CouponValue value() {
    return new CouponValue(
        percentOff == null ? null : Percents.plain(percentOff),
        amountOffAtom,
        currency,
        trialExtensionDays,
        productIds == null ? List.of() : productIds.stream().distinct().toList());
  }

  void check(Instant now) {
    checkValue();
    checkDuration();
    if (redeemBy != null && redeemBy.isBefore(now)) {
      throw Refusal.invalid("redeem_by", "must not be in the past; it is now " + now);
    }
  }

  private void checkValue() {
    if (percentOff == null && amountOffAtom == null && trialExtensionDays == null) {
      throw Refusal.invalid(
          "percent_off", "or amount_off_atom or trial_extension_days is required");
    }
    if (percentOff != null && amountOffAtom != null) {
      throw Refusal.invalid("amount_off_atom", "cannot be combined with percent_off");
    }
    if (trialExtensionDays != null && (percentOff != null || amountOffAtom != null)) {
      throw Refusal.invalid(
          "trial_extension_days", "cannot be combined with percent_off or amount_off_atom");
    }
    if (percentOff != null && !Percents.isWithin(percentOff, 1, 100)) {
      throw Refusal.invalid(
          "percent_off", "must be from 1 to 100, with at most four decimal places");
    }
    if ((amountOffAtom == null) != (currency == null)) {
      throw currency == null
          ? Refusal.missing("currency")
          : Refusal.invalid("currency", "needs amount_off_atom");
    }
    if (discountType != null && discountType != value().type()) {
      throw Refusal.invalid(
          "discount_type", "must be " + Json.name(value().type()) + ", as the other fields say");
    }
    if (trialExtensionDays != null && redemptionCounting == RedemptionCounting.INVOICE) {
      throw Refusal.invalid(
          "redemption_counting", "must be attachment, as a trial extension discounts no invoice");
    }
  }

  private void checkDuration() {
    if (durationInMonths != null && durationInPeriods != null) {
      throw Refusal.invalid("duration_in_periods", "cannot be combined with duration_in_months");
    }
    boolean hasLength = durationInMonths != null || durationInPeriods != null;
    if (duration == CouponDuration.REPEATING && !hasLength) {
      throw Refusal.invalid(
          "duration_in_months", "or duration_in_periods is required for a repeating coupon");
    }
    if (duration != CouponDuration.REPEATING && hasLength) {
      throw Refusal.invalid(
          durationInMonths != null ? "duration_in_months" : "duration_in_periods",
          "needs the duration repeating");
    }
    if (duration == CouponDuration.REPEATING && trialExtensionDays != null) {
      throw Refusal.invalid("duration", "must be once or forever for a trial extension");
    }
  }
}
