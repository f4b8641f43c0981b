package dev.dunlin.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.eventbridge.RecordedBus;
import dev.dunlin.webhook.destination.kafka.RecordedTopic;
import dev.dunlin.webhook.endpoint.BodyShape;
import dev.dunlin.webhook.endpoint.EventFilter;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.format.WebhookFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A release's stored events and endpoints, with the secrets and the time to sign them with. */
record WebhookCases(
    String secret,
    String previousSecret,
    String signedAt,
    String attemptId,
    Map<String, Endpoint> endpoints,
    List<Row> events) {
  static final Path RELEASES = Path.of("../ear/src/test/releases");

  /** The settings that decide what an endpoint is sent, as the API takes them. */
  record Endpoint(
      WebhookFormat format,
      @Nullable CustomFormat custom,
      String apiVersion,
      List<String> events,
      @Nullable Topic kafka,
      @Nullable Bus eventbridge) {}

  record Topic(String topic) {}

  record Bus(String eventBus, @Nullable String source) {}

  /**
   * A row of the table {@code event}.
   *
   * @param database the fixture that holds it, if any
   */
  record Row(
      @Nullable String database,
      String id,
      String accountId,
      boolean livemode,
      Instant createdAt,
      String type,
      String aggregateType,
      String aggregateId,
      String data,
      @Nullable String previousAttributes,
      @Nullable String metadata) {
    Optional<StoredEvent> asSentTo(Endpoint endpoint) {
      return new EventFilter(endpoint.events())
          .nameFor(new EventsLogged.EventRef(id, type, aggregateId, data, null))
          .map(
              name ->
                  new StoredEvent(
                      id,
                      name,
                      accountId,
                      livemode,
                      createdAt,
                      aggregateType,
                      data,
                      previousAttributes,
                      metadata));
    }
  }

  static WebhookCases of(Path release) throws IOException {
    return Json.read(Files.readString(release.resolve("webhook-cases.json")), WebhookCases.class);
  }

  /** What this build sends to an endpoint, by the event's id. */
  ObjectNode sentTo(Endpoint endpoint) throws Exception {
    ObjectNode sent = Json.object(null);
    for (Row row : events) {
      Optional<StoredEvent> event = row.asSentTo(endpoint);
      if (event.isPresent()) {
        sent.set(row.id(), Json.tree(send(event.get(), row.aggregateId(), endpoint)));
      }
    }
    return sent;
  }

  private Map<String, ?> send(StoredEvent event, String aggregateId, Endpoint endpoint)
      throws Exception {
    byte[] body =
        BodyShape.given(endpoint.format(), endpoint.custom(), endpoint.apiVersion()).of(event);
    // Unlike String's constructor, a decoder refuses bad bytes, so equal text means equal bytes.
    String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
    DestinationMessage message =
        new DestinationMessage(event, aggregateId, headers(event, body, endpoint, null), text);
    if (endpoint.kafka() != null) {
      return RecordedTopic.recordFor(message, endpoint.kafka().topic());
    }
    Bus bus = endpoint.eventbridge();
    if (bus != null) {
      return RecordedBus.entryFor(message, bus.eventBus(), bus.source());
    }
    return new TreeMap<>(
        Map.of(
            "body", text,
            "headers", message.headers(),
            "headers_with_previous_secret", headers(event, body, endpoint, previousSecret)));
  }

  /** Sorted, since their order is not promised. */
  private Map<String, String> headers(
      StoredEvent event, byte[] body, Endpoint endpoint, @Nullable String previous) {
    return new TreeMap<>(
        endpoint
            .format()
            .scheme(endpoint.custom())
            .headers(event, attemptId, body, secret, previous, Instant.parse(signedAt)));
  }
}
