package dev.dunlin.processor;

import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A processor. Its secrets are never shown. */
public record ProcessorView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    ProcessorKind kind,
    @Nullable String name,
    @Nullable String url,
    long timeoutSeconds,
    long minAmountAtom,
    @Nullable List<String> allowedIps,
    int maxConcurrentCalls,
    @Nullable Integer maxCallsPerSecond,
    List<Capability> capabilities,
    @Nullable String webhookUrl,
    ObjectNode metadata)
    implements ApiObject {}
