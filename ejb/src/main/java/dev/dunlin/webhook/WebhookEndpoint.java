package dev.dunlin.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an account's events are sent, and how. */
@Entity
@Table(name = "webhook_endpoint")
public class WebhookEndpoint extends AccountRow {
  private static final int DEFAULT_TIMEOUT_SECONDS = 15;

  private String url = "";
  private @Nullable String description;
  private String events = "[]";

  /** Events from before this real time were never owed to the endpoint. */
  @Column(name = "subscribed_since")
  private Instant subscribedSince = Instant.EPOCH;

  @Enumerated(EnumType.STRING)
  private WebhookFormat format = WebhookFormat.STANDARD;

  @Column(name = "sealed_secret")
  private String sealedSecret = "";

  @Column(name = "api_version")
  private String apiVersion = Envelope.API_VERSION;

  @Column(name = "retry_schedule")
  private @Nullable String retrySchedule;

  @Column(name = "timeout_seconds")
  private int timeoutSeconds;

  @Column(name = "retry_on_4xx")
  private boolean retryOn4xx;

  @Enumerated(EnumType.STRING)
  private EndpointStatus status = EndpointStatus.ENABLED;

  private @Nullable String metadata;
  private boolean deleted;

  protected WebhookEndpoint() {}

  WebhookEndpoint(Origin origin) {
    super("whe", origin);
  }

  void configure(EndpointSettings settings) {
    String wanted = Json.write(requireNonNullElse(settings.events(), Subscribed.EVERYTHING));
    if (!wanted.equals(events)) {
      events = wanted;
      subscribedSince = WallClock.now();
    }
    url = settings.url();
    description = settings.description();
    format = requireNonNullElse(settings.format(), WebhookFormat.STANDARD);
    apiVersion = requireNonNullElse(settings.apiVersion(), apiVersion);
    retrySchedule = Json.writeNullable(settings.retryScheduleSeconds());
    timeoutSeconds = requireNonNullElse(settings.timeoutSeconds(), DEFAULT_TIMEOUT_SECONDS);
    retryOn4xx = requireNonNullElse(settings.retryOn4xx(), true);
    status = requireNonNullElse(settings.status(), EndpointStatus.ENABLED);
    metadata = Json.writeNullable(settings.metadata());
  }

  void useSecret(String secret, SecretBox box) {
    format.checkSecret(secret);
    sealedSecret = box.seal(secret, id());
  }

  void disable() {
    status = EndpointStatus.DISABLED;
  }

  void delete() {
    disable();
    deleted = true;
  }

  @Override
  public boolean isDeleted() {
    return deleted;
  }

  boolean isEnabled() {
    return status == EndpointStatus.ENABLED;
  }

  String url() {
    return url;
  }

  String secret(SecretBox box) {
    return box.open(sealedSecret, id());
  }

  WebhookFormat format() {
    return format;
  }

  String apiVersion() {
    return apiVersion;
  }

  Duration timeout() {
    return Duration.ofSeconds(timeoutSeconds);
  }

  Subscribed subscribed() {
    return new Subscribed(Json.readList(events, String[].class));
  }

  Instant subscribedSince() {
    return subscribedSince;
  }

  RetryPolicy retryPolicy() {
    return new RetryPolicy(
        retrySchedule == null
            ? RetryPolicy.DEFAULT_DELAYS
            : Json.readList(retrySchedule, Integer[].class),
        retryOn4xx);
  }

  EndpointSettings settings() {
    List<Integer> ownSchedule = retrySchedule == null ? null : retryPolicy().delaysSeconds();
    return new EndpointSettings(
        url,
        description,
        subscribed().patterns(),
        format,
        null,
        apiVersion,
        ownSchedule,
        timeoutSeconds,
        retryOn4xx,
        status,
        Json.object(metadata));
  }

  EndpointView view(@Nullable String secret) {
    return new EndpointView(
        id(),
        "webhook_endpoint",
        createdAt(),
        livemode(),
        url,
        description,
        subscribed().patterns(),
        format,
        apiVersion,
        retryPolicy().delaysSeconds(),
        timeoutSeconds,
        retryOn4xx,
        status,
        Json.object(metadata),
        secret);
  }
}
