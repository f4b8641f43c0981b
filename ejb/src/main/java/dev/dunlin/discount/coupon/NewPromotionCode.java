package dev.dunlin.discount.coupon;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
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
    @Nullable ObjectNode metadata) {}
