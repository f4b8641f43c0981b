package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import tools.jackson.databind.JsonNode;

/** An account and a receiver for each test. */
abstract class WebhookFixture extends DunlinIT {
  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  final ApiClient api = shop.api();
  Receiver receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = Receiver.answering(204);
  }

  @AfterEach
  void stopListening() {
    receiver.close();
  }

  /** Adds an endpoint for the receiver, and returns its path. */
  String endpoint(Map<String, ?> settings) {
    return "/v1/webhook-endpoints/" + receiver.register(shop, settings);
  }

  void causeAnEvent() {
    api.create("/v1/customers", Map.of());
  }

  static Map<String, ?> order(String aggregate, int number) {
    return Map.of("type", "order.placed", "aggregate_id", aggregate, "data", Map.of("n", number));
  }

  String publish(String aggregate, int number) {
    return api.create("/v1/events", order(aggregate, number));
  }

  /** Publishes events numbered from 0 in one batch, and returns their ids. */
  List<String> publishMany(int count, String aggregate) {
    return api.post(
            "/v1/events/batch",
            Map.of("events", IntStream.range(0, count).mapToObj(n -> order(aggregate, n)).toList()))
        .required("data")
        .findValuesAsString("id");
  }

  static void inParallel(int threads, Consumer<Integer> work) {
    IntStream.range(0, threads)
        .mapToObj(
            n -> CompletableFuture.runAsync(() -> work.accept(n), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /** The endpoint's newest delivery, once it has had that many attempts. */
  JsonNode deliveryAfter(int attempts, String endpoint) {
    return Receiver.patiently()
        .until(
            () -> api.get(endpoint + "/deliveries").requiredAt("/data/0"),
            delivery -> delivery.required("attempt_count").asInt() >= attempts);
  }

  List<JsonNode> attempts(JsonNode delivery) {
    return api.list("/v1/deliveries/" + text(delivery, "id") + "/attempts");
  }
}
