package dev.dunlin.webhook;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates or changes an endpoint. What is left out takes the format's default. */
public record EndpointSettings(
    @NotBlank @Size(max = 2000) String url,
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
        url, null, null, null, null, null, null, null, null, null, null, null, null, null, null);
  }
}
