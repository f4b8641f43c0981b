package dev.dunlin.webhook.endpoint;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.destination.Destination;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.destination.EventBridgeSettings;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates or changes an endpoint. What is left out takes the format's default. */
public record EndpointSettings(
    @Nullable EndpointType type,
    @Size(max = 2000) @Nullable String url,
    @Valid @Nullable KafkaSettings kafka,
    @Valid @Nullable EventBridgeSettings eventbridge,
    @Size(max = 500) @Nullable String description,
    @Size(min = 1, max = 200) @Nullable List<String> events,
    @Nullable WebhookFormat format,
    @Nullable CustomFormat custom,
    @Size(max = 200) @Nullable String secret,
    @Size(max = 40) @Nullable String apiVersion,
    @Size(max = 30) @Nullable List<@Min(0) @Max(604_800) Integer> retryScheduleSeconds,
    @Min(1) @Max(60) @Nullable Integer timeoutSeconds,
    @JsonProperty("retry_on_4xx") @Nullable Boolean retryOn4xx,
    @Min(1) @Max(10_000) @Nullable Integer rateLimitPerSecond,
    @Nullable Boolean ordered,
    @Nullable Map<String, String> headers,
    @Nullable EndpointStatus status,
    @Nullable ObjectNode metadata) {
  static EndpointSettings of(String url) {
    return new EndpointSettings(
        null, url, null, null, null, null, null, null, null, null, null, null, null, null, null,
        null, null, null);
  }

  /** Without a type, the settings that are given decide it. */
  EndpointType typeOrDefault() {
    return type != null ? type : new Destination(kafka, eventbridge).shown().type();
  }

  /** Refuses what the type lacks, and what belongs to another. */
  void checkType() {
    EndpointType actual = typeOrDefault();
    checkOnlyFor(EndpointType.KAFKA, "kafka", kafka);
    checkOnlyFor(EndpointType.EVENTBRIDGE, "eventbridge", eventbridge);
    checkOnlyFor(EndpointType.HTTP, "url", url);
    if (actual != EndpointType.HTTP && headers != null && !headers.isEmpty()) {
      throw Refusal.invalid("headers", "can be given only with the type http");
    }
    if (actual == EndpointType.EVENTBRIDGE && secret != null) {
      throw Refusal.invalid(
          "secret", "cannot be given with the type eventbridge, which is not signed");
    }
  }

  /** Null for HTTP. */
  @Nullable Destination destination() {
    return kafka == null && eventbridge == null ? null : new Destination(kafka, eventbridge);
  }

  /** The URL, or what stands for one. */
  String address() {
    return url != null ? url : requireNonNull(destination()).url();
  }

  private void checkOnlyFor(EndpointType owner, String param, @Nullable Object value) {
    if (owner == typeOrDefault() && value == null) {
      throw Refusal.missing(param);
    }
    if (owner != typeOrDefault() && value != null) {
      throw Refusal.invalid(param, "can be given only with the type " + Json.name(owner));
    }
  }
}
