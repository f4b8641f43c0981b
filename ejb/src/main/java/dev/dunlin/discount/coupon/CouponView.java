package dev.dunlin.discount.coupon;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A coupon. */
public record CouponView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String name,
    CouponStatus status,
    DiscountType discountType,
    @Nullable BigDecimal percentOff,
    @Nullable Long amountOffAtom,
    @Nullable CurrencyCode currency,
    @Nullable Integer trialExtensionDays,
    CouponDuration duration,
    @Nullable Integer durationInMonths,
    @Nullable Integer durationInPeriods,
    @Nullable Integer maxRedemptions,
    RedemptionCounting redemptionCounting,
    long timesRedeemed,
    @Nullable Instant redeemBy,
    List<String> productIds,
    ObjectNode metadata)
    implements ApiObject {}
