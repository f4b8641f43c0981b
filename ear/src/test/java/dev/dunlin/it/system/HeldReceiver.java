package dev.dunlin.it.system;

import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A receiver that keeps its callers waiting until it is told to answer. */
final class HeldReceiver implements AutoCloseable {
  private static final byte[] SUCCEEDED =
      "{\"id\":\"held\",\"status\":\"succeeded\"}".getBytes(StandardCharsets.UTF_8);

  private final Receiver receiver = Receiver.answering(204);
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();

  HeldReceiver() throws IOException {
    receiver.answer(
        exchange -> {
          released.join();
          exchange.sendResponseHeaders(200, SUCCEEDED.length);
          exchange.getResponseBody().write(SUCCEEDED);
        });
  }

  /** With an endpoint in the shop. */
  HeldReceiver(Sandbox shop) throws IOException {
    this();
    shop.api()
        .create(
            "/v1/webhook-endpoints",
            Map.of(
                "url", receiver.url(), "events", List.of("order.placed"), "timeout_seconds", 60));
  }

  static void publish(Sandbox shop, int count) {
    shop.api()
        .post(
            "/v1/events/batch",
            Map.of(
                "events",
                Collections.nCopies(count, Map.of("type", "order.placed", "data", Map.of()))));
  }

  /** Makes it the shop's gateway, and returns the processor's id. */
  String asGatewayOf(Sandbox shop) {
    return shop.api()
        .create(
            "/v1/processors",
            Map.of("kind", "http", "url", receiver.url(), "secret", Secrets.webhookSecret()));
  }

  void awaitCalls(int count) {
    receiver.awaitRequests(count);
  }

  List<String> eventIds() {
    return receiver.requests().stream()
        .map(call -> call.headers().firstValue("webhook-id").orElseThrow())
        .toList();
  }

  void release() {
    released.complete(true);
  }

  @Override
  public void close() {
    release();
    receiver.close();
  }
}
