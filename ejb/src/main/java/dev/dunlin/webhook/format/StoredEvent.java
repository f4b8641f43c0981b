package dev.dunlin.webhook.format;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a body is made from. The last three are stored JSON objects.
 *
 * @param type the name that the endpoint knows the event by, which may be a synonym
 */
public record StoredEvent(
    String id,
    String type,
    String accountId,
    boolean livemode,
    Instant createdAt,
    @Nullable String aggregateType,
    String data,
    @Nullable String previousAttributes,
    @Nullable String metadata) {}
