package dev.dunlin.discount.coupon;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates a promotion code. Without a {@code code}, one is made up. */
public record NewPromotionCode(
    @NotNull String couponId,
    @Nullable String code,
    @Nullable Boolean firstTimeOnly,
    @Min(1) @Max(Atoms.MAX) @Nullable Long minimumAmountAtom,
    @Nullable CurrencyCode currency,
    @Nullable Instant expiresAt,
    @Min(1) @Nullable Integer maxRedemptions,
    @Nullable ObjectNode metadata) {
  private static final Pattern SHAPE = Pattern.compile("[A-Za-z0-9_-]{1,64}");

  void check(Coupon coupon, Instant now) {
    CouponStatus status = coupon.status(now);
    if (status == CouponStatus.DEPLETED || status == CouponStatus.EXPIRED) {
      throw Refusal.invalid("coupon_id", "is " + Json.name(status));
    }
    if (minimumAmountAtom != null && currency == null) {
      throw Refusal.invalid("currency", "is required with minimum_amount_atom");
    }
    if (currency != null && !coupon.value().suits(currency)) {
      throw Refusal.invalid("currency", "must be the coupon's, " + coupon.value().currency());
    }
    if (expiresAt != null && expiresAt.isBefore(now)) {
      throw Refusal.invalid("expires_at", "must not be in the past; it is now " + now);
    }
    if (code != null && !SHAPE.matcher(code).matches()) {
      throw Refusal.invalid(
          "code", "must be 1 to 64 letters from A to Z, digits, hyphens and underscores");
    }
  }
}
