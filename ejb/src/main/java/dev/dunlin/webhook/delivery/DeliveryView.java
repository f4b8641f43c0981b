package dev.dunlin.webhook.delivery;

import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One event on its way to one endpoint. */
public record DeliveryView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String eventId,
    String eventType,
    String webhookEndpointId,
    String webhookEndpointUrl,
    DeliveryStatus status,
    int attemptCount,
    @Nullable Instant lastAttemptAt,
    @Nullable Instant deliveredAt,
    @Nullable Instant nextRetryAt,
    @Nullable Integer responseStatus,
    @Nullable String error,
    Instant created)
    implements ApiObject {}
