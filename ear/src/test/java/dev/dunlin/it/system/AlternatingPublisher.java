package dev.dunlin.it.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Publishes through two nodes in turn, so that each commit wakes another sender. */
record AlternatingPublisher(ApiClient operator, URI first, URI second) {
  private static final int EVENTS = 30;

  void assertOneRateLimit() throws IOException {
    List<Instant> arrivals = new CopyOnWriteArrayList<>();
    try (Receiver receiver = Receiver.answering(204)) {
      receiver.answer(
          exchange -> {
            arrivals.add(Instant.now());
            exchange.sendResponseHeaders(204, -1);
          });
      Instant began = publish(receiver, Map.of("rate_limit_per_second", 5));

      Receiver.patiently().until(() -> arrivals.size() == EVENTS);
      for (int i = 0; i < EVENTS; i++) {
        assertThat(arrivals.get(i)).isAfter(began.plusMillis(200L * i));
      }
    }
  }

  void assertOneOrder() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      receiver.answer(
          exchange ->
              exchange.sendResponseHeaders(receiver.requests().size() % 2 == 1 ? 500 : 204, -1));
      publish(receiver, Map.of("ordered", true, "retry_schedule_seconds", List.of(0)));

      assertThat(receiver.awaitRequests(2 * EVENTS))
          .map(webhook -> webhook.json().requiredAt("/data/object/n").asInt())
          .isEqualTo(IntStream.range(0, 2 * EVENTS).mapToObj(call -> call / 2).toList());
    }
  }

  /** Returns when the first event was about to be published. */
  private Instant publish(Receiver receiver, Map<String, ?> settings) {
    String key =
        operator.post("/v1/accounts", Map.of("name", "Two nodes")).required("api_key").asString();
    List<ApiClient> nodes = List.of(new ApiClient(first, key), new ApiClient(second, key));
    Map<String, Object> endpoint = new HashMap<>(settings);
    endpoint.put("url", receiver.url());
    nodes.get(1).create("/v1/webhook-endpoints", endpoint);

    Instant began = Instant.now();
    for (int n = 0; n < EVENTS; n++) {
      nodes
          .get(n % 2)
          .create(
              "/v1/events",
              Map.of("type", "order.placed", "aggregate_id", "a", "data", Map.of("n", n)));
    }
    return began;
  }
}
