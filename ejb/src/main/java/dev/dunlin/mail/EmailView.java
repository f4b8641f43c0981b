package dev.dunlin.mail;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An email. Only a request for this one email shows its {@code text} and {@code html}. */
public record EmailView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String template,
    @Nullable String customerId,
    @Nullable String invoiceId,
    String to,
    String fromName,
    @Nullable String replyTo,
    String subject,
    EmailStatus status,
    int attemptCount,
    @Nullable String lastError,
    @Nullable Instant nextAttemptAt,
    @Nullable Instant sentAt,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String text,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String html)
    implements ApiObject {}
