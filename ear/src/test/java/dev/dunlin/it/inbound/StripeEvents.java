package dev.dunlin.it.inbound;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** As much of Stripe as incoming events need: its event list, and a 404 for any object. */
final class StripeEvents implements AutoCloseable {
  private static final int PAGE = 100;

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final List<Runnable> cleanUps = new ArrayList<>();
  private final HttpServer server;
  private volatile Predicate<String> refused = call -> false;
  private volatile Predicate<String> held = call -> false;

  StripeEvents() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** The processor is deleted on closing, so that no later job calls the port. */
  Provider connect(Sandbox shop) {
    String secret = Secrets.webhookSecret();
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    JsonNode processor =
        shop.api()
            .post(
                "/v1/processors",
                Map.of(
                    "kind",
                    "stripe",
                    "api_key",
                    "sk_test_1",
                    "webhook_secret",
                    secret,
                    "url",
                    url,
                    "timeout_seconds",
                    60));
    cleanUps.add(() -> shop.api().delete("/v1/processors/" + text(processor, "id")));
    return new Provider(
        text(processor, "id"), URI.create(text(processor, "webhook_url")), "stripe", secret);
  }

  /** Adds an event to the list, and returns its body. Dunlin looks a dispute's event up. */
  String add(String type) {
    String event =
        """
        {"id":"evt_%d","object":"event","type":"%s","created":%d,"data":{"object":{"id":"x_%1$d"}}}"""
            .formatted(events.size(), type, Instant.now().getEpochSecond());
    events.add(event);
    return event;
  }

  /** Each call's path and query. */
  List<String> calls() {
    return List.copyOf(calls);
  }

  void refuse(Predicate<String> call) {
    refused = call;
  }

  void hold(Predicate<String> call) {
    held = call;
  }

  void release() {
    released.complete(null);
  }

  @Override
  public void close() {
    release();
    cleanUps.forEach(Runnable::run);
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      URI uri = exchange.getRequestURI();
      String call = uri.getPath() + "?" + uri.getQuery();
      calls.add(call);
      if (held.test(call)) {
        released.join();
      }
      if (refused.test(call)) {
        answer(
            exchange, 401, "{\"error\":{\"type\":\"invalid_request_error\",\"message\":\"No\"}}");
      } else if (uri.getPath().equals("/v1/events")) {
        answer(exchange, 200, page(uri.getQuery()));
      } else {
        answer(
            exchange,
            404,
            "{\"error\":{\"type\":\"invalid_request_error\",\"code\":\"resource_missing\"}}");
      }
    }
  }

  /** Newest first. Nothing here is older than the processor, so created[lt] matches nothing. */
  private String page(String queryText) {
    Map<String, String> query = new HashMap<>();
    for (String pair : queryText.split("&", -1)) {
      query.put(pair.split("=", 2)[0], pair.split("=", 2)[1].replace("evt_", ""));
    }
    List<String> all = query.containsKey("created[lt]") ? List.of() : List.copyOf(events);
    boolean forwards = query.containsKey("ending_before");
    int end = Integer.parseInt(query.getOrDefault("starting_after", Integer.toString(all.size())));
    int from =
        forwards ? Integer.parseInt(query.get("ending_before")) + 1 : Math.max(0, end - PAGE);
    int to = Math.min(end, from + PAGE);
    List<String> page = new ArrayList<>(all.subList(from, to));
    Collections.reverse(page);
    return "{\"object\":\"list\",\"url\":\"/v1/events\",\"has_more\":%b,\"data\":%s}"
        .formatted(forwards ? to < end : from > 0, page);
  }

  private static void answer(HttpExchange exchange, int status, String json) throws IOException {
    byte[] body = json.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }
}
