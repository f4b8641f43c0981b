package dev.dunlin.webhook;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates or changes an endpoint. What is left out takes its default. */
public record EndpointSettings(
    @NotBlank @Size(max = 2000) String url,
    @Size(max = 500) @Nullable String description,
    @Size(min = 1, max = 200) @Nullable List<String> events,
    @Nullable WebhookFormat format,
    @Size(max = 200) @Nullable String secret,
    @Size(max = 40) @Nullable String apiVersion,
    @Size(max = 30) @Nullable List<@Min(0) @Max(604_800) Integer> retryScheduleSeconds,
    @Min(1) @Max(60) @Nullable Integer timeoutSeconds,
    @JsonProperty("retry_on_4xx") @Nullable Boolean retryOn4xx,
    @Nullable EndpointStatus status,
    @Nullable ObjectNode metadata) {}
