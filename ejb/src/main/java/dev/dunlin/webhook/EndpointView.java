package dev.dunlin.webhook;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A webhook endpoint. {@code secret} is there only in the answer that creates it. */
public record EndpointView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String url,
    @Nullable String description,
    List<String> events,
    WebhookFormat format,
    String apiVersion,
    List<Integer> retryScheduleSeconds,
    int timeoutSeconds,
    @JsonProperty("retry_on_4xx") boolean retryOn4xx,
    EndpointStatus status,
    ObjectNode metadata,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret)
    implements ApiObject {}
