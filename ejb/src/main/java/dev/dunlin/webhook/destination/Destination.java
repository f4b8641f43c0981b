package dev.dunlin.webhook.destination;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Patch;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of an endpoint that is not HTTP, with its credentials. Exactly one is present. */
public record Destination(
    @Nullable KafkaSettings kafka, @Nullable EventBridgeSettings eventbridge) {
  /** What is stored in the clear. Neither is present for an HTTP endpoint. */
  public record Shown(
      KafkaSettings.@Nullable KafkaView kafka,
      EventBridgeSettings.@Nullable EventBridgeView eventbridge) {
    public static final Shown HTTP = new Shown(null, null);

    public EndpointType type() {
      if (kafka != null) {
        return EndpointType.KAFKA;
      }
      return eventbridge != null ? EndpointType.EVENTBRIDGE : EndpointType.HTTP;
    }
  }

  public Shown shown() {
    return new Shown(
        kafka == null ? null : kafka.view(), eventbridge == null ? null : eventbridge.view());
  }

  /** Names it wherever an HTTP endpoint's URL is shown. Nothing is called at it. */
  public String url() {
    return kafka != null ? kafka.url() : requireNonNull(eventbridge).url();
  }

  /**
   * Whoever may edit an endpoint could otherwise have its stored credentials sent to themselves.
   */
  public void refuseRedirectedCredentials(Destination before, Patch<?> patch) {
    if (kafka != null
        && kafka.password() != null
        && !kafka.signsInLike(requireNonNull(before.kafka))
        && !patch.names("/kafka/password")) {
      throw Refusal.invalid(
          "kafka.password", "must be given again when the servers, TLS or the mechanism change");
    }
    if (eventbridge == null
        || Objects.equals(
            eventbridge.endpointUrl(), requireNonNull(before.eventbridge).endpointUrl())) {
      return;
    }
    String again = "must be given again when the endpoint URL changes";
    if (!patch.names("/eventbridge/secret_access_key")) {
      throw Refusal.invalid("eventbridge.secret_access_key", again);
    }
    if (eventbridge.sessionToken() != null && !patch.names("/eventbridge/session_token")) {
      throw Refusal.invalid("eventbridge.session_token", again);
    }
  }

  /** The other side's errors can quote a request. */
  public String withoutCredentials(String text) {
    Stream<@Nullable String> secrets =
        eventbridge == null
            ? Stream.of(requireNonNull(kafka).password())
            : Stream.of(
                eventbridge.sessionToken(),
                eventbridge.secretAccessKey(),
                eventbridge.accessKeyId());
    return secrets
        .filter(Objects::nonNull)
        .reduce(text, (rest, secret) -> rest.replace(secret, "(hidden)"));
  }
}
