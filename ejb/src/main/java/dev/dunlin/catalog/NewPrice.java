package dev.dunlin.catalog;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates a price. Without an interval it is a one-time price. */
public record NewPrice(
    @NotNull String productId,
    @NotNull CurrencyCode currency,
    @NotNull @Min(0) @Max(Atoms.MAX) Long unitAmountAtom,
    @Nullable IntervalUnit billingInterval,
    @Min(1) @Nullable Integer billingIntervalCount,
    @Nullable PricingModel pricingModel,
    @Size(max = 250) @Nullable String nickname,
    @Nullable ObjectNode metadata) {}
