package dev.dunlin.catalog;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A price. */
public record PriceView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String productId,
    boolean active,
    CurrencyCode currency,
    @Nullable Long unitAmountAtom,
    @Nullable String unitAmountDecimal,
    @Nullable IntervalUnit billingInterval,
    @Nullable Integer billingIntervalCount,
    PricingModel pricingModel,
    @Nullable List<Tier> tiers,
    @Nullable Long packageSize,
    @Nullable String meterId,
    boolean taxInclusive,
    @Nullable String nickname,
    ObjectNode metadata)
    implements ApiObject {}
