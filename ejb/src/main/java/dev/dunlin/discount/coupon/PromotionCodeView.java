package dev.dunlin.discount.coupon;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A promotion code. Its status is its own, whatever its coupon's is. */
public record PromotionCodeView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String couponId,
    String code,
    CouponStatus status,
    boolean firstTimeOnly,
    @Nullable Long minimumAmountAtom,
    @Nullable CurrencyCode currency,
    @Nullable Instant expiresAt,
    @Nullable Integer maxRedemptions,
    long timesRedeemed,
    ObjectNode metadata)
    implements ApiObject {}
