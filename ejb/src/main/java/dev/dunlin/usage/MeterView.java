package dev.dunlin.usage;

import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import tools.jackson.databind.node.ObjectNode;

/** A meter. */
public record MeterView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String name,
    Aggregation aggregation,
    ObjectNode metadata)
    implements ApiObject {}
