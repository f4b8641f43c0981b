package dev.dunlin.customer;

import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A saved way to pay. Its token is never shown. */
public record PaymentMethodView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    String processorId,
    String label,
    @Nullable String fingerprint,
    ObjectNode metadata)
    implements ApiObject {}
