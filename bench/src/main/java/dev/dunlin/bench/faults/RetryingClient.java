package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Calls the API as the manual says to: what has got no answer is sent again, to the next node. */
final class RetryingClient {
  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(10);
  private static final int BETWEEN_TRIES_MILLIS = 250;

  /** Few faults strike between a commit and its answer, so the client also loses some answers. */
  private static final int ANSWERS_PER_LOST_ONE = 10;

  private final List<Server> nodes;
  private final Map<Server, Integer> openWrites = new ConcurrentHashMap<>();
  private final AtomicInteger writes = new AtomicInteger();
  private final AtomicInteger unansweredWrites = new AtomicInteger();
  private final AtomicInteger replays = new AtomicInteger();
  private volatile int preferred;

  RetryingClient(List<Server> nodes) {
    this.nodes = nodes;
  }

  /** Where requests go first from now on. */
  void prefer(Server node) {
    preferred = nodes.indexOf(node);
  }

  /** Whether a refund or a cancellation is in progress there. */
  boolean isWriting(Server node) {
    return openWrites.getOrDefault(node, 0) > 0;
  }

  JsonNode get(String apiKey, String path) throws InterruptedException {
    return send(apiKey, null, path, null);
  }

  /** For a write that is safe to repeat as it is. */
  JsonNode post(String apiKey, String path, Object body) throws InterruptedException {
    return send(apiKey, null, path, body);
  }

  JsonNode postOnce(String apiKey, String idempotencyKey, String path, Object body)
      throws InterruptedException {
    if (writes.incrementAndGet() % ANSWERS_PER_LOST_ONE == 0) {
      send(apiKey, idempotencyKey, path, body);
    }
    return send(apiKey, idempotencyKey, path, body);
  }

  void report() {
    Report.line(
        "requests with an idempotency key",
        "%d, of which %d had to be sent again; %d answers were replays"
            .formatted(writes.get(), unansweredWrites.get(), replays.get()));
  }

  private JsonNode send(
      String apiKey, @Nullable String idempotencyKey, String path, @Nullable Object body)
      throws InterruptedException {
    long began = System.nanoTime();
    int first = preferred;
    for (int tries = 0; System.nanoTime() - began < LONGEST_OUTAGE.toNanos(); tries++) {
      ApiResponse response =
          tryAt(nodes.get((first + tries) % nodes.size()), apiKey, idempotencyKey, path, body);
      if (response != null && response.succeeded()) {
        response.headers().firstValue("Idempotent-Replayed").ifPresent(yes -> replays.addAndGet(1));
        return response.json();
      }
      if (response != null && isRefusal(response)) {
        throw new IllegalStateException(
            "%s %s answered %d: %s".formatted(path, body, response.status(), response.body()));
      }
      if (tries == 0 && idempotencyKey != null) {
        unansweredWrites.incrementAndGet();
      }
      Thread.sleep(BETWEEN_TRIES_MILLIS);
    }
    throw new IllegalStateException("No node answered " + path);
  }

  private @Nullable ApiResponse tryAt(
      Server node,
      String apiKey,
      @Nullable String idempotencyKey,
      String path,
      @Nullable Object body) {
    ApiClient api = new ApiClient(node.baseUrl(), apiKey);
    int write = idempotencyKey == null ? 0 : 1;
    openWrites.merge(node, write, Integer::sum);
    try {
      return (idempotencyKey == null ? api : api.withHeader("Idempotency-Key", idempotencyKey))
          .send(body == null ? "GET" : "POST", path, body);
    } catch (UncheckedIOException noAnswer) {
      return null;
    } finally {
      openWrites.merge(node, -write, Integer::sum);
    }
  }

  /** A server that has not deployed Dunlin yet answers with a page of its own. */
  private static boolean isRefusal(ApiResponse response) {
    return response.body().startsWith("{\"error\"")
        && response.status() != 503
        && response.status() != 429
        && !response.json().at("/error/code").asString().equals("idempotency_key_in_use");
  }
}
