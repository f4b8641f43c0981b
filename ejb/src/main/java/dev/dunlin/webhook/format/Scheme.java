package dev.dunlin.webhook.format;

import dev.dunlin.platform.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Everything that a format decides. It is immutable, and serves both sending and receiving. */
public final class Scheme {
  private record Sending(StoredEvent event, String attemptId) {}

  private static final Map<String, Function<Sending, String>> HEADER_VALUES =
      Map.of(
          "id", sending -> sending.event().id(),
          "type", sending -> sending.event().type(),
          "created", sending -> Long.toString(sending.event().createdAt().getEpochSecond()),
          "attempt_id", Sending::attemptId);

  private final Signing signing;
  private final List<Envelope> envelopes;
  private final Map<String, PlaceholderTemplate<Sending>> otherHeaders = new LinkedHashMap<>();
  private final @Nullable String typeHeader;
  private final List<EventFields> eventFields;
  private final DeliveryDefaults defaults;

  /**
   * @param envelopes one for each API version, the default first
   * @param eventFields the layouts of an incoming body; the first that yields a type is used
   */
  Scheme(
      Signing signing,
      List<Envelope> envelopes,
      Map<String, String> otherHeaders,
      List<EventFields> eventFields,
      DeliveryDefaults defaults) {
    this.signing = signing;
    this.envelopes = envelopes;
    this.eventFields = eventFields;
    this.defaults = defaults;
    String carriesType = null;
    for (Map.Entry<String, String> header : otherHeaders.entrySet()) {
      this.otherHeaders.put(
          header.getKey(), new PlaceholderTemplate<>(header.getValue(), HEADER_VALUES));
      if (header.getValue().equals("{type}")) {
        carriesType = header.getKey();
      }
    }
    typeHeader = carriesType;
  }

  /** Whether a recorded request stops being valid. */
  public boolean signsTime() {
    return signing.text().coversTimestamp();
  }

  public DeliveryDefaults defaults() {
    return defaults;
  }

  /** The default comes first. */
  public List<String> apiVersions() {
    return envelopes.stream().map(Envelope::apiVersion).toList();
  }

  /** The version to pin an endpoint to: the one asked for, or the default. */
  public String apiVersion(@Nullable String asked) {
    return (asked == null ? envelopes.get(0) : envelope(asked)).apiVersion();
  }

  /** Refuses a secret that is too weak to sign with. */
  public void checkSecret(String secret) {
    signing.secretKind().checkStrong(secret);
  }

  /** A sender chooses its own secret, so this refuses only one that cannot work. */
  public void checkSendersSecret(String secret, String param) {
    signing.secretKind().checkUsable(secret, param);
  }

  /** Every header that a delivery may carry. The set ignores case. */
  public Set<String> headerNames() {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    names.add("Content-Type");
    names.addAll(signing.headerNames());
    names.addAll(otherHeaders.keySet());
    return names;
  }

  public byte[] body(StoredEvent event, String apiVersion) {
    return envelope(apiVersion).bytes(event);
  }

  /** All the headers of one attempt, in a map that the caller may add to. */
  public Map<String, String> headers(
      StoredEvent event,
      String attemptId,
      byte[] body,
      String secret,
      @Nullable String previousSecret,
      Instant now) {
    Map<String, String> headers = signing.sign(event.id(), body, secret, previousSecret, now);
    headers.put("Content-Type", "application/json");
    Sending sending = new Sending(event, attemptId);
    otherHeaders.forEach((name, value) -> headers.put(name, value.fill(sending)));
    return headers;
  }

  /** Only the headers that the signature needs, for a request that is not an event. */
  public Map<String, String> sign(String id, byte[] body, String secret, Instant now) {
    return signing.sign(id, body, secret, null, now);
  }

  /**
   * Checks the raw bytes against every secret, in constant time. The tolerance applies in both
   * directions, to formats that sign a time.
   */
  public VerificationResult verify(
      Headers headers, byte[] body, List<String> secrets, Duration tolerance, Instant now) {
    return signing.verify(headers, body, secrets, tolerance, now);
  }

  /**
   * Reads a verified request, whose body is a missing node if it is not JSON. An id counts only if
   * it is signed: anyone who saw the request could otherwise repeat it under new ids.
   */
  public EventIdentity identify(Headers headers, JsonNode body) {
    List<EventIdentity> readings = new ArrayList<>();
    eventFields.forEach(fields -> readings.add(fields.read(body)));
    EventIdentity inBody =
        readings.stream()
            .filter(reading -> reading.type() != null)
            .findFirst()
            .orElse(readings.get(readings.size() - 1));
    String signedId = signing.signedId(headers);
    return new EventIdentity(
        signedId == null || signedId.isEmpty() ? inBody.id() : signedId,
        inBody.type() == null && typeHeader != null ? headers.get(typeHeader) : inBody.type());
  }

  List<Envelope> envelopes() {
    return envelopes;
  }

  private Envelope envelope(String apiVersion) {
    for (Envelope envelope : envelopes) {
      if (envelope.apiVersion().equals(apiVersion)) {
        return envelope;
      }
    }
    throw Refusal.invalid(
        "api_version", "must be " + String.join(" or ", apiVersions()) + " in this format");
  }
}
