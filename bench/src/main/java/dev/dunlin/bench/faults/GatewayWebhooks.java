package dev.dunlin.bench.faults;

import static java.util.Objects.requireNonNull;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import dev.dunlin.cli.client.ApiClient;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.json.JsonMapper;

/** Tells Dunlin that a charge or a refund has changed. */
final class GatewayWebhooks {
  private static final JsonMapper JSON = new JsonMapper();

  private final List<URI> nodes;
  private final String secret;
  private final Map<String, String> pathByMerchant = new ConcurrentHashMap<>();
  private final AtomicInteger lost = new AtomicInteger();

  GatewayWebhooks(List<URI> nodes, String secret) {
    this.nodes = nodes;
    this.secret = secret;
  }

  void register(String merchant, URI url) {
    pathByMerchant.put(merchant, url.getPath());
  }

  /** Each node gets a copy, which races the call's own answer. One that is down never hears. */
  void send(Book.Call call) {
    String id = "updated_" + call.key();
    String type = call.kind().name().toLowerCase(Locale.ROOT) + ".updated";
    String body = JSON.writeValueAsString(Map.of("type", type, "id", id, "key", call.key()));
    for (URI node : nodes) {
      long now = Instant.now().getEpochSecond();
      try {
        ApiClient.anonymous(node)
            .withHeader("webhook-id", id)
            .withHeader("webhook-timestamp", Long.toString(now))
            .withHeader("webhook-signature", new Webhook(secret).sign(id, now, body))
            .send("POST", requireNonNull(pathByMerchant.get(call.merchant())), body);
      } catch (UncheckedIOException nodeIsDown) {
        lost.incrementAndGet();
      } catch (WebhookSigningException | EmptyWebhookSecretException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }

  int lost() {
    return lost.get();
  }
}
