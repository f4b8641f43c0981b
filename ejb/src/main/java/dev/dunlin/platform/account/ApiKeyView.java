package dev.dunlin.platform.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An API key. {@code key} is there only in the answer that creates it. */
public record ApiKeyView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    @Nullable String name,
    ApiKeyRole role,
    String last4,
    @Nullable Integer requestsPerSecond,
    @Nullable Instant revokedAt,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String key)
    implements ApiObject {}
