package dev.dunlin.subscription.plan;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

/** An item in a request. Its quantity is 1 unless given. */
public record NewItem(
    @NotNull String priceId, @Min(1) @Max(SubscriptionItem.MAX_QUANTITY) @Nullable Long quantity) {}
