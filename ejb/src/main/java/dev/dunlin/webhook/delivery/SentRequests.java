package dev.dunlin.webhook.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Shows what an attempt sent. Requests are not stored, so it is made again from the event. */
@ApplicationScoped
public class SentRequests {
  /** The body is exact. The URL and the headers follow the endpoint's present settings. */
  public record SentRequest(
      EndpointType type, String url, Map<String, String> headers, String body) {}

  private static final String HIDDEN = "(hidden)";

  @Inject AccountEntities entities;
  @Inject DeliveryRecords records;

  /** Empty if the event is no longer kept. */
  public Optional<SentRequest> of(String deliveryId, DeliveryQueries.AttemptView attempt) {
    WebhookEndpoint endpoint =
        entities.referred(
            WebhookEndpoint.class, entities.get(Delivery.class, deliveryId).endpointId());
    records
        .load(List.of(deliveryId), endpoint, 0)
        .forEach(event -> MemoryShare.takeForRows(event.size().bytes()));
    return records.load(List.of(deliveryId), endpoint, Long.MAX_VALUE).stream()
        .findFirst()
        .map(DeliveryRecords.Loaded::delivery)
        .map(delivery -> request(endpoint, delivery, attempt));
  }

  private static SentRequest request(
      WebhookEndpoint endpoint, OutgoingDelivery delivery, DeliveryQueries.AttemptView attempt) {
    byte[] body = delivery.shape().of(delivery.event());
    Supplier<Map<String, String>> signedByAnyone =
        () ->
            endpoint
                .scheme()
                .headers(
                    delivery.event(),
                    attempt.id(),
                    body,
                    WebhookFormat.newSecret(),
                    null,
                    attempt.createdAt());
    // What differs between two secrets is a signature, with which a reader could forge the call.
    Map<String, String> other = signedByAnyone.get();
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    signedByAnyone
        .get()
        .forEach(
            (name, value) -> headers.put(name, value.equals(other.get(name)) ? value : HIDDEN));
    endpoint.view(null).headerNames().forEach(name -> headers.putIfAbsent(name, HIDDEN));
    return new SentRequest(
        endpoint.type(),
        endpoint.url(),
        endpoint.type() == EndpointType.EVENTBRIDGE ? Map.of() : headers,
        new String(body, UTF_8));
  }
}
