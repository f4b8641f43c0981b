package dev.dunlin.inbound;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A verified incoming event. Lists leave its body out.
 *
 * @param externalId the sender's id for it
 * @param fetched whether reconciliation fetched it, since no webhook had brought it
 * @param eventId the event that a source's event was re-published as
 */
public record InboundEventView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    @Nullable String sourceId,
    @Nullable String processorId,
    @Nullable String externalId,
    String type,
    boolean fetched,
    InboundStatus status,
    int failures,
    @Nullable String lastError,
    @Nullable String eventId,
    @Nullable String contentType,
    int bodyBytes,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String bodyBase64)
    implements ApiObject {}
