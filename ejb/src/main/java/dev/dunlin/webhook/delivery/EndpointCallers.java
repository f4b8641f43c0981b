package dev.dunlin.webhook.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.webhook.destination.Destination;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.client.Destinations;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import dev.dunlin.webhook.format.Scheme;
import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.retry.Attempt;
import dev.dunlin.webhook.secret.PaymentSecret;
import dev.dunlin.webhook.secret.SigningSecret;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Prepares, inside a transaction, all that calling an endpoint takes outside one. */
@ApplicationScoped
public class EndpointCallers {
  /** Signs and sends. It never blocks, and its result is never exceptional. */
  interface Caller {
    CompletableFuture<Attempt> send(OutgoingDelivery delivery);

    default int callsAtOnce() {
      return DeliveryBatch.CALLS_AT_ONCE;
    }
  }

  /** Takes a signed event to the endpoint. */
  private interface Carrier {
    CompletableFuture<CallResult> carry(
        StoredEvent event, Map<String, String> headers, byte[] body);
  }

  /** A destination's client gathers events into requests, and needs enough at once to fill them. */
  private record BatchingCaller(Caller each) implements Caller {
    @Override
    public CompletableFuture<Attempt> send(OutgoingDelivery delivery) {
      return each.send(delivery);
    }

    @Override
    public int callsAtOnce() {
      return 30;
    }
  }

  @Inject SecretBox box;
  @Inject GuardedHttpClient http;
  @Inject PaymentSecret paymentSecret;
  @Inject Destinations destinations;
  @Inject Sql sql;

  Caller to(WebhookEndpoint endpoint, List<OutgoingDelivery> deliveries) {
    Duration timeout = Duration.ofSeconds(endpoint.timeoutSeconds());
    Destination destination = endpoint.destination(box);
    if (destination == null) {
      URI url = URI.create(endpoint.url());
      return signing(endpoint, (event, headers, body) -> http.post(url, headers, body, timeout));
    }
    Map<String, String> aggregates = aggregateIds(deliveries);
    return new BatchingCaller(
        signing(
            endpoint,
            (event, headers, body) ->
                destinations.send(
                    endpoint.id(),
                    destination,
                    new DestinationMessage(
                        event,
                        aggregates.getOrDefault(event.id(), event.id()),
                        headers,
                        new String(body, UTF_8)),
                    timeout)));
  }

  /** With a new client, so that a test also tries a destination's credentials and its existence. */
  Caller afresh(WebhookEndpoint endpoint, OutgoingDelivery test) {
    if (!endpoint.isHttp()) {
      destinations.disconnect(endpoint.id());
    }
    return to(endpoint, List.of(test));
  }

  /** By event. A test event is not logged, and has none. */
  private Map<String, String> aggregateIds(List<OutgoingDelivery> deliveries) {
    return sql
        .list(
            Sql.BY_INDEX + "select id, aggregate_id from event where id = any(?)",
            row -> Map.entry(row.getString(1), row.getString(2)),
            Sql.column(deliveries, delivery -> delivery.event().id()))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private Caller signing(WebhookEndpoint endpoint, Carrier carrier) {
    Scheme scheme = endpoint.scheme();
    SigningSecret secret =
        endpoint.isForPayments()
            ? paymentSecret.open()
            : endpoint.secrets().open(box, endpoint.id());
    Map<String, String> extraHeaders = endpoint.headers(box);
    return delivery -> {
      Instant now = WallClock.now();
      return CompletableFuture.completedFuture(delivery.event())
          .thenCompose(
              event -> {
                byte[] body = delivery.shape().of(event);
                Map<String, String> headers =
                    scheme.headers(
                        event,
                        Attempt.id(delivery.deliveryId(), delivery.attemptNumber()),
                        body,
                        secret.current(),
                        secret.previousAt(now),
                        now);
                extraHeaders.forEach(headers::putIfAbsent);
                return carrier.carry(event, headers, body);
              })
          .exceptionally(failure -> new CallResult.Unanswered(Causes.root(failure)))
          .thenApply(result -> new Attempt(now, Duration.between(now, WallClock.now()), result));
    };
  }
}
