package dev.dunlin.catalog;

import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A product. */
public record ProductView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String name,
    @Nullable String description,
    boolean active,
    ObjectNode metadata)
    implements ApiObject {}
