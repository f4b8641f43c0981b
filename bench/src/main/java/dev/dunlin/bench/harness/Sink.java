package dev.dunlin.bench.harness;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Poll;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A receiver that does next to nothing, so that the sender is what is measured. */
public final class Sink implements AutoCloseable {
  /** Of the data of each event. */
  public static final int EVENT_BYTES = 1536;

  /** As many such events as fit in one request. */
  private static final int BATCH = 500;

  private final Map<String, Instant> arrivals = new ConcurrentHashMap<>();
  private final AtomicInteger calls = new AtomicInteger();
  private final HttpServer server;

  public Sink() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    server.createContext("/", this::receive);
    // An exchange that is never closed holds its caller, but no thread.
    server.createContext("/hang", exchange -> {});
    server.start();
  }

  public static Map<String, ?> event(String type) {
    return Map.of(
        "type",
        type,
        "data",
        Map.of(
            "text",
            Secrets.webhookSecret()
                .repeat(EVENT_BYTES / 32)
                .substring(0, EVENT_BYTES - "{'text':''}".length())));
  }

  public static void publish(ApiClient api, String type, int count) {
    for (int left = count; left > 0; left -= BATCH) {
      api.post(
          "/v1/events/batch",
          Map.of("events", Collections.nCopies(Math.min(left, BATCH), event(type))));
    }
  }

  public String url(String path) {
    return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + path;
  }

  /** Waits for exactly that many distinct events, and returns when each came. */
  public Map<String, Instant> take(int count) throws InterruptedException {
    Poll.until(Duration.ofMinutes(3), () -> calls.get() >= count);
    Check.equal("events received", count, arrivals.size());
    Check.equal("calls received", count, calls.getAndSet(0));
    Map<String, Instant> taken = new HashMap<>(arrivals);
    arrivals.clear();
    return taken;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (exchange.getRequestBody().readAllBytes().length >= EVENT_BYTES) {
        arrivals.putIfAbsent(exchange.getRequestHeaders().getFirst("webhook-id"), Instant.now());
        calls.incrementAndGet();
      }
      exchange.sendResponseHeaders(204, -1);
    }
  }
}
