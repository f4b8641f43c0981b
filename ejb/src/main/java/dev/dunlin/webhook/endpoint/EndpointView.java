package dev.dunlin.webhook.endpoint;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.destination.EventBridgeSettings;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.WebhookFormat;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A webhook endpoint. {@code secret} is there only in the answers that create and roll it, and
 * {@code warnings} only if an event name looks misspelt.
 */
public record EndpointView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    EndpointType type,
    String url,
    KafkaSettings.@Nullable KafkaView kafka,
    EventBridgeSettings.@Nullable EventBridgeView eventbridge,
    @Nullable String description,
    List<String> events,
    WebhookFormat format,
    @Nullable CustomFormat custom,
    String apiVersion,
    List<Integer> retryScheduleSeconds,
    int timeoutSeconds,
    @JsonProperty("retry_on_4xx") boolean retryOn4xx,
    @Nullable Integer rateLimitPerSecond,
    boolean ordered,
    List<String> headerNames,
    EndpointStatus status,
    @Nullable DisabledReason disabledReason,
    @Nullable Instant failingSince,
    @Nullable Instant pausedUntil,
    @Nullable Instant disablesAt,
    @Nullable Instant previousSecretExpiresAt,
    ObjectNode metadata,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable List<String> warnings)
    implements ApiObject {}
