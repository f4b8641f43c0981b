package dev.dunlin.inbound;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.WebhookFormat;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A source. Its secret is shown once, and only if Dunlin generated it. */
public record SourceView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String name,
    @Nullable String description,
    String url,
    WebhookFormat format,
    @Nullable CustomFormat custom,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret,
    int secretCount,
    List<String> allowedIps,
    long toleranceSeconds,
    ObjectNode metadata)
    implements ApiObject {}
