package dev.dunlin.mail;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One email to one recipient, and how sending it has gone. */
@Entity
@Table(name = "email")
public class StoredEmail extends AccountEntity {
  record Body(String text, String html) {}

  /** The waits between attempts: eight attempts over about a day and a half. */
  private static final List<Duration> BACKOFF =
      Stream.of("PT15S", "PT1M", "PT5M", "PT30M", "PT2H", "PT8H", "PT24H")
          .map(Duration::parse)
          .toList();

  private String template;

  @Column(name = "customer_id")
  private @Nullable String customerId;

  @Column(name = "invoice_id")
  private @Nullable String invoiceId;

  private String recipient;

  @Column(name = "sender_name")
  private String senderName;

  @Column(name = "reply_to")
  private @Nullable String replyTo;

  private String subject;

  @Column(name = "sealed_body")
  private String sealedBody;

  @Enumerated(EnumType.STRING)
  private EmailStatus status = EmailStatus.KEPT;

  @Column(name = "attempt_count")
  private int attemptCount;

  @Column(name = "last_error")
  private @Nullable String lastError;

  @Column(name = "next_attempt_at")
  private @Nullable Instant nextAttemptAt;

  @Column(name = "sent_at")
  private @Nullable Instant sentAt;

  protected StoredEmail() {}

  StoredEmail(
      CreationStamp stamp,
      SenderIdentity sender,
      String to,
      Outbox.Topic topic,
      EmailContent content,
      SecretBox box) {
    super("em", stamp);
    template = topic.template();
    customerId = topic.customerId();
    invoiceId = topic.invoiceId();
    recipient = to;
    senderName = EmailContent.oneLine(sender.name());
    replyTo = sender.email();
    subject = content.subject();
    sealedBody =
        box.seal(Json.write(new Body(content.text(senderName), content.html(senderName))), id());
  }

  void queue(Instant now) {
    status = EmailStatus.QUEUED;
    attemptCount = 0;
    nextAttemptAt = now;
  }

  void markSent(Instant now) {
    status = EmailStatus.SENT;
    attemptCount++;
    lastError = null;
    nextAttemptAt = null;
    sentAt = now;
  }

  /** Returns when to try again; empty if it has failed for good. */
  Optional<Instant> attemptFailed(SmtpFailure failure, Instant now) {
    boolean givesUp = failure.isPermanent() || attemptCount >= BACKOFF.size();
    status = givesUp ? EmailStatus.FAILED : EmailStatus.QUEUED;
    nextAttemptAt = givesUp ? null : now.plus(BACKOFF.get(attemptCount));
    attemptCount++;
    lastError = failure.getMessage();
    return Optional.ofNullable(nextAttemptAt);
  }

  EmailStatus status() {
    return status;
  }

  public EmailView view() {
    return view(null, null);
  }

  EmailView viewWithBody(SecretBox box) {
    Body body = Json.read(box.open(sealedBody, id()), Body.class);
    return view(body.text(), body.html());
  }

  private EmailView view(@Nullable String text, @Nullable String html) {
    return new EmailView(
        id(),
        "email",
        createdAt(),
        livemode(),
        template,
        customerId,
        invoiceId,
        recipient,
        senderName,
        replyTo,
        subject,
        status,
        attemptCount,
        lastError,
        nextAttemptAt,
        sentAt,
        text,
        html);
  }
}
