package dev.dunlin.webhook.endpoint;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import dev.dunlin.webhook.destination.Destination;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.DeliveryDefaults;
import dev.dunlin.webhook.format.Scheme;
import dev.dunlin.webhook.format.WebhookFormat;
import dev.dunlin.webhook.retry.RetryPolicy;
import dev.dunlin.webhook.secret.SealedSecrets;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Where an account's events are sent, and how. */
@Entity
@Table(name = "webhook_endpoint")
public class WebhookEndpoint extends AccountEntity {
  private String url = "";

  /** What may be shown of a destination; null for HTTP. All of it is in {@link #sealedHeaders}. */
  private @Nullable String destination;

  private @Nullable String description;
  private String events = "[]";

  /** Events from before this real time were never owed to the endpoint. */
  @Column(name = "subscribed_since")
  private Instant subscribedSince = Instant.EPOCH;

  @Enumerated(EnumType.STRING)
  private WebhookFormat format = WebhookFormat.STANDARD;

  private @Nullable String custom;

  @Column(name = "api_version")
  private String apiVersion = WebhookFormat.API_VERSION;

  @Column(name = "sealed_secret")
  private String sealedSecret = "";

  @Column(name = "sealed_previous_secret")
  private @Nullable String sealedPreviousSecret;

  @Column(name = "previous_secret_expires_at")
  private @Nullable Instant previousSecretExpiresAt;

  @Column(name = "sealed_headers")
  private @Nullable String sealedHeaders;

  @Column(name = "header_names")
  private String headerNames = "[]";

  @Column(name = "retry_schedule")
  private @Nullable String retrySchedule;

  @Column(name = "timeout_seconds")
  private @Nullable Integer timeoutSeconds;

  @Column(name = "retry_on_4xx")
  private @Nullable Boolean retryOn4xx;

  @Column(name = "rate_limit")
  private @Nullable Integer rateLimit;

  private boolean ordered;

  @Enumerated(EnumType.STRING)
  private EndpointStatus status = EndpointStatus.ENABLED;

  @Column(name = "disabled_reason")
  @Enumerated(EnumType.STRING)
  private @Nullable DisabledReason disabledReason;

  private int failures;

  @Column(name = "failing_since")
  private @Nullable Instant failingSince;

  @Column(name = "paused_until")
  private @Nullable Instant pausedUntil;

  @Column(name = "disables_at")
  private @Nullable Instant disablesAt;

  /** It stands for a payment's {@code webhook_url}: see {@link PaymentEndpoints}. */
  @Column(name = "for_payments")
  private boolean forPayments;

  private @Nullable String metadata;
  private boolean deleted;

  protected WebhookEndpoint() {}

  WebhookEndpoint(CreationStamp stamp) {
    super("whe", stamp);
  }

  public static WebhookEndpoint forPayments(CreationStamp stamp, String url) {
    WebhookEndpoint endpoint = new WebhookEndpoint(stamp);
    endpoint.configure(EndpointSettings.of(url));
    endpoint.forPayments = true;
    return endpoint;
  }

  /** Takes all but the secret, the headers and the destination, which are sealed. */
  void configure(EndpointSettings settings) {
    String wanted = Json.write(requireNonNullElse(settings.events(), EventFilter.EVERYTHING));
    if (!wanted.equals(events)) {
      events = wanted;
      subscribedSince = WallClock.now();
    }
    EndpointStatus newStatus = requireNonNullElse(settings.status(), EndpointStatus.ENABLED);
    if (newStatus != status) {
      disabledReason = null;
    }
    if (newStatus != status || !settings.address().equals(url)) {
      fare(EndpointHealth.WELL);
    }
    status = newStatus;
    url = settings.address();
    description = settings.description();
    format = requireNonNullElse(settings.format(), WebhookFormat.STANDARD);
    custom = Json.writeNullable(settings.custom());
    retrySchedule = Json.writeNullable(settings.retryScheduleSeconds());
    timeoutSeconds = settings.timeoutSeconds();
    retryOn4xx = settings.retryOn4xx();
    rateLimit = settings.rateLimitPerSecond();
    // A topic's readers count on the order of each key.
    ordered = requireNonNullElse(settings.ordered(), settings.kafka() != null);
    metadata = Json.writeNullable(settings.metadata());
  }

  /** A version that is not named stays, as long as the format has it. */
  void pin(@Nullable String version) {
    Scheme scheme = scheme();
    if (version != null || !scheme.apiVersions().contains(apiVersion)) {
      apiVersion = scheme.apiVersion(version);
    }
  }

  void useSecrets(SealedSecrets secrets) {
    sealedSecret = secrets.current();
    sealedPreviousSecret = secrets.previous();
    previousSecretExpiresAt = secrets.previousExpiresAt();
  }

  void useHeaders(Map<String, String> headers, SecretBox box) {
    ExtraHeaders.check(headers, scheme());
    headerNames = Json.write(new TreeSet<>(headers.keySet()));
    sealedHeaders = headers.isEmpty() ? null : box.seal(Json.write(headers), id() + " headers");
  }

  /** New settings get a new chance, as a new URL does. */
  void useDestination(Destination settings, SecretBox box) {
    if (!settings.equals(destination(box))) {
      destination = Json.write(settings.shown());
      sealedHeaders = box.seal(Json.write(settings), id() + " headers");
      fare(EndpointHealth.WELL);
    }
  }

  void fare(EndpointHealth health) {
    failures = health.failures();
    failingSince = health.failingSince();
    pausedUntil = health.pausedUntil();
    disablesAt = health.disablesAt();
  }

  void disable(@Nullable DisabledReason reason) {
    status = EndpointStatus.DISABLED;
    disabledReason = reason;
    pausedUntil = null;
    disablesAt = null;
  }

  void delete() {
    disable(null);
    deleted = true;
    // Its credentials are another party's, and no route could remove them later.
    if (!isHttp()) {
      sealedHeaders = null;
    }
  }

  @Override
  public boolean isDeleted() {
    return deleted;
  }

  public boolean isEnabled() {
    return status == EndpointStatus.ENABLED;
  }

  public void requireEnabled() {
    if (!isEnabled()) {
      throw Refusal.wrongState("webhook endpoint", status, "be sent events");
    }
  }

  public boolean isForPayments() {
    return forPayments;
  }

  /** Itself, unless it only stands for a payment's URL. */
  public WebhookEndpoint registered() {
    if (forPayments) {
      throw Refusal.conflict(
          "payment_webhook",
          "This endpoint stands for the webhook_url of payments, and has no settings of its own.");
    }
    return this;
  }

  /** Itself, unless nothing that it is sent is signed. */
  WebhookEndpoint signed() {
    if (type() == EndpointType.EVENTBRIDGE) {
      throw Refusal.conflict(
          "not_signed", "Events to EventBridge are not signed, so this endpoint has no secret.");
    }
    return registered();
  }

  public boolean isHttp() {
    return destination == null;
  }

  public EndpointType type() {
    return shownDestination().type();
  }

  /** Null for HTTP. */
  public @Nullable Destination destination(SecretBox box) {
    return isHttp()
        ? null
        : Json.read(box.open(requireNonNull(sealedHeaders), id() + " headers"), Destination.class);
  }

  public boolean isOrdered() {
    return ordered;
  }

  public @Nullable Integer rateLimit() {
    return rateLimit;
  }

  public String url() {
    return url;
  }

  public SealedSecrets secrets() {
    return new SealedSecrets(sealedSecret, sealedPreviousSecret, previousSecretExpiresAt);
  }

  public Map<String, String> headers(SecretBox box) {
    Map<String, String> headers = new LinkedHashMap<>();
    if (sealedHeaders != null && isHttp()) {
      Json.object(box.open(sealedHeaders, id() + " headers"))
          .forEachEntry((name, value) -> headers.put(name, value.stringValue()));
    }
    return headers;
  }

  public Scheme scheme() {
    return format.scheme(custom());
  }

  /** The body that a new delivery gets, and keeps. */
  public BodyShape bodyShape() {
    return BodyShape.given(format, custom(), apiVersion);
  }

  public Recipient recipient() {
    return new Recipient(id(), accountId(), livemode(), subscribed(), bodyShape(), ordered);
  }

  public int timeoutSeconds() {
    return timeoutSeconds != null ? timeoutSeconds : scheme().defaults().timeoutSeconds();
  }

  public EventFilter subscribed() {
    return new EventFilter(Json.readList(events, String[].class));
  }

  public Instant subscribedSince() {
    return subscribedSince;
  }

  public EndpointHealth health() {
    return new EndpointHealth(failures, failingSince, pausedUntil, disablesAt);
  }

  public RetryPolicy retryPolicy() {
    DeliveryDefaults defaults = scheme().defaults();
    return new RetryPolicy(
        requireNonNullElse(ownSchedule(), defaults.retryScheduleSeconds()),
        requireNonNullElse(retryOn4xx, defaults.retryOn4xx()));
  }

  /** What a patch is applied to. One that names a format does not inherit a custom description. */
  EndpointSettings settings(SecretBox box, Set<String> patched) {
    boolean dropsCustom = patched.contains("format") && !patched.contains("custom");
    Destination own = destination(box);
    return new EndpointSettings(
        type(),
        own == null ? url : null,
        own == null ? null : own.kafka(),
        own == null ? null : own.eventbridge(),
        description,
        subscribed().patterns(),
        format,
        dropsCustom ? null : custom(),
        null,
        null,
        ownSchedule(),
        timeoutSeconds,
        retryOn4xx,
        rateLimit,
        ordered,
        headers(box),
        status,
        Json.object(metadata));
  }

  public EndpointView view(@Nullable String secret) {
    return view(secret, null);
  }

  /** For the answer to a request about this one endpoint. Lists and events do without. */
  EndpointView viewWithWarnings(@Nullable String secret) {
    return view(secret, subscribed().warnings());
  }

  private EndpointView view(@Nullable String secret, @Nullable List<String> warnings) {
    RetryPolicy retries = retryPolicy();
    Destination.Shown shown = shownDestination();
    return new EndpointView(
        id(),
        "webhook_endpoint",
        createdAt(),
        livemode(),
        shown.type(),
        url,
        shown.kafka(),
        shown.eventbridge(),
        description,
        subscribed().patterns(),
        format,
        custom(),
        apiVersion,
        retries.delaysSeconds(),
        timeoutSeconds(),
        retries.retryOn4xx(),
        rateLimit,
        ordered,
        Json.readList(headerNames, String[].class),
        status,
        disabledReason,
        failingSince,
        pausedUntil,
        disablesAt,
        secrets().overlapEnd(),
        Json.object(metadata),
        secret,
        warnings);
  }

  private Destination.Shown shownDestination() {
    return destination == null
        ? Destination.Shown.HTTP
        : Json.read(destination, Destination.Shown.class);
  }

  private @Nullable CustomFormat custom() {
    return Json.readNullable(custom, CustomFormat.class);
  }

  private @Nullable List<Integer> ownSchedule() {
    return retrySchedule == null ? null : Json.readList(retrySchedule, Integer[].class);
  }
}
