package dev.dunlin.webhook;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.webhook.format.Scheme;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Prepares, inside a transaction, all that calling an endpoint takes outside one. */
@ApplicationScoped
public class Senders {
  /** Signs and sends. It never blocks, and its result is never exceptional. */
  interface Sender {
    CompletableFuture<Attempt> send(Outgoing delivery);
  }

  @Inject SecretBox box;
  @Inject GuardedHttpClient http;
  @Inject PaymentSecret paymentSecret;

  Sender to(WebhookEndpoint endpoint) {
    URI url = URI.create(endpoint.url());
    Scheme scheme = endpoint.scheme();
    SigningSecret secret =
        endpoint.isForPayments()
            ? paymentSecret.open()
            : endpoint.secrets().open(box, endpoint.id());
    Map<String, String> extraHeaders = endpoint.headers(box);
    Duration timeout = Duration.ofSeconds(endpoint.timeoutSeconds());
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
                return http.post(url, headers, body, timeout);
              })
          .exceptionally(failure -> new CallResult.Unanswered(Causes.root(failure)))
          .thenApply(result -> new Attempt(now, Duration.between(now, WallClock.now()), result));
    };
  }
}
