package dev.dunlin.tax;

import dev.dunlin.platform.json.ApiObject;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A tax rate. */
public record TaxRateView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String name,
    BigDecimal percent,
    boolean inclusive,
    TaxRateStatus status,
    @Nullable String description,
    ObjectNode metadata)
    implements ApiObject {}
