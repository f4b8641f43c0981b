package dev.dunlin.discount.coupon;

import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on a promotion code. */
public record PromotionCodeDetails(@NotNull CouponStatus status, @Nullable ObjectNode metadata) {}
