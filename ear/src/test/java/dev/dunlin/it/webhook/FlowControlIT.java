package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.dunlin.it.Database;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Order, rate limits, the breaker, and endpoints that stay down. */
@Order(1)
class FlowControlIT extends WebhookFixture {
  private final Database database = Database.of(deployed());

  @Test
  void anAggregateWaitsForItsRetryWhileOthersGoOn() {
    String endpoint = endpoint(Map.of("ordered", true, "retry_schedule_seconds", List.of(3600)));
    receiver.answer(500);
    String stuck = publish("a", 1);
    deliveryAfter(1, endpoint);
    receiver.answer(204);
    publish("a", 2);
    publish("a", 3);
    publish("b", 4);

    assertThat(numbers(2)).containsExactly(1, 4);
    shop.assertSound();
    assertThat(text(shop.runJob("reconcile", Map.of()), "finding_counts")).isEqualTo("{}");
    api.post("/v1/events/" + stuck + "/resend", Map.of());
    assertThat(numbers(5)).containsExactly(1, 4, 1, 2, 3);
  }

  @Test
  void anAbandonedEventFreesItsAggregateAndComesBackOnlyOnRequest() {
    String endpoint = endpoint(Map.of("ordered", true, "retry_schedule_seconds", List.of(0)));
    receiver.answer(
        exchange -> exchange.sendResponseHeaders(receiver.requests().size() <= 2 ? 500 : 204, -1));
    publishMany(3, "a");

    assertThat(numbers(4)).containsExactly(0, 0, 1, 2);
    deliveryAfter(1, endpoint);
    assertThat(text(shop.runJob("reconcile", Map.of()), "finding_counts")).isEqualTo("{}");
    assertThat(text(api.post(endpoint + "/replay", Map.of("since", 0)), "queued_count"))
        .isEqualTo("1");
    assertThat(numbers(5)).endsWith(0);
  }

  @Test
  void concurrentChangesArriveInTheOrderTheyCommitted() {
    String customer = "/v1/customers/" + api.create("/v1/customers", Map.of("name", "Start"));
    endpoint(Map.of("ordered", true));

    inParallel(
        4,
        writer ->
            IntStream.range(0, 10)
                .forEach(n -> api.patch(customer, Map.of("name", writer + "/" + n))));

    String name = "Start";
    for (Receiver.Received webhook : receiver.awaitRequests(40)) {
      assertThat(text(webhook.json(), "data.previous_attributes.name")).isEqualTo(name);
      name = text(webhook.json(), "data.object.name");
    }
    assertThat(name).isEqualTo(text(api.get(customer), "name"));
  }

  @Test
  void deletingAnOrderedEndpointEmptiesItsLines() {
    String endpoint = endpoint(Map.of("ordered", true, "retry_schedule_seconds", List.of(3600)));
    String id = text(api.get(endpoint), "id");
    receiver.answer(500);
    publishMany(5, "a");
    receiver.awaitRequests(1);

    api.delete(endpoint);

    patiently()
        .until(
            () -> database.run("select 1 from delivery_line where endpoint_id = ?", id).isEmpty());
    assertThat(receiver.requests()).hasSize(1);
    shop.assertSound();
  }

  @Test
  void aRateLimitSpacesCallsOutAfterThoseThatAnotherNodeHasBooked() {
    endpoint(Map.of("rate_limit_per_second", 5));
    List<Instant> arrivals = new CopyOnWriteArrayList<>();
    receiver.answer(
        exchange -> {
          arrivals.add(Instant.now());
          exchange.sendResponseHeaders(204, -1);
        });
    Instant booked = Instant.now().plusSeconds(1);
    database.run(
        "update webhook_endpoint set reserved_until = ?::timestamptz where account_id = ?",
        booked.toString(),
        shop.id());
    publishMany(12, "a");

    patiently().until(() -> arrivals.size() == 12);
    for (int i = 0; i < 12; i++) {
      assertThat(arrivals.get(i)).isAfter(booked.plusMillis(200L * i - 10));
    }
  }

  @Test
  void theBreakerSparesABacklogItsAttemptsAndClosesByItself() {
    String endpoint = endpoint(Map.of("retry_schedule_seconds", List.of(3600)));
    receiver.answer(HttpExchange::close);
    publishMany(25, "a");
    patiently().until(() -> !text(api.get(endpoint), "paused_until").equals("null"));
    int before = receiver.requests().size();

    publishMany(300, "a");
    receiver.awaitRequests(before + 8);
    assertThat(receiver.requests()).as("only trials are sent").hasSizeLessThan(100);
    receiver.answer(204);

    receiver.awaitRequests(325);
    patiently()
        .until(() -> text(api.get(endpoint), "paused_until", "failing_since").equals("null null"));
  }

  @Test
  void anEndpointThatStaysDownIsWarnedOfThenDisabledAndLosesNothing() {
    api.patch("/v1/account", Map.of("notification_email", "ops@example.com"));
    String endpoint =
        endpoint(Map.of("events", List.of("order.*"), "retry_schedule_seconds", List.of()));
    receiver.answer(500);
    failOnce(endpoint, 1);
    assertThat(shop.events("webhook_endpoint.failing")).isEmpty();

    database.run(
        "update webhook_endpoint set failing_since = now() - interval '7 hours' where account_id = ?",
        shop.id());
    failOnce(endpoint, 2);
    failOnce(endpoint, 3);
    assertThat(shop.events("webhook_endpoint.failing")).hasSize(1);
    assertThat(Instant.parse(api.get(endpoint).required("disables_at").asString()))
        .isAfter(Instant.now().plus(Duration.ofHours(71)));

    database.run("update webhook_endpoint set disables_at = now() where account_id = ?", shop.id());
    failOnce(endpoint, 4);
    assertThat(
            table(shop.events("webhook_endpoint.disabled"), "data.status", "data.disabled_reason"))
        .containsExactly("disabled failing");
    assertThat(table(shop.oldestFirst("/v1/emails"), "to", "subject"))
        .containsExactly(
            "ops@example.com Your webhook endpoint at 127.0.0.1 is failing",
            "ops@example.com Your webhook endpoint at 127.0.0.1 has been disabled");
    publish("a", 5);
    patiently()
        .until(
            () ->
                text(api.get(endpoint + "/deliveries"), "data.0.error")
                    .equals("The endpoint was disabled"));
    assertThat(api.list("/v1/events?delivery_success=false")).hasSize(5);
    assertThat(api.send("POST", endpoint + "/replay", Map.of("since", 0)).status()).isEqualTo(409);

    receiver.answer(204);
    assertThat(
            text(
                api.patch(endpoint, Map.of("status", "enabled")),
                "disabled_reason",
                "failing_since"))
        .isEqualTo("null null");
    api.post(endpoint + "/replay", Map.of("since", 0));
    assertThat(numbers(9).subList(4, 9)).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
    patiently().until(() -> api.list("/v1/events?delivery_success=false").isEmpty());
  }

  @Test
  void aRetryIsDroppedOnlyIfTheEndpointIsDisabledWhenItFallsDue() {
    String endpoint = endpoint(Map.of("retry_schedule_seconds", List.of(3600, 3600)));
    String hurry = "update due_work set due_at = now() where account_id = ?";
    receiver.answer(500);
    failOnce(endpoint, 1);

    api.patch(endpoint, Map.of("status", "disabled"));
    api.patch(endpoint, Map.of("status", "enabled"));
    database.run(hurry, shop.id());
    deliveryAfter(2, endpoint);

    api.patch(endpoint, Map.of("status", "disabled"));
    database.run(hurry, shop.id());
    patiently()
        .until(
            () -> text(api.get(endpoint + "/deliveries"), "data.0.next_retry_at").equals("null"));
    assertThat(receiver.requests()).hasSize(2);
  }

  @Test
  void aDeliveryShowsAsDeliveringWhileItsCallIsOpen() {
    String endpoint = endpoint(Map.of());
    CompletableFuture<Integer> status = new CompletableFuture<>();
    receiver.answer(
        exchange -> exchange.sendResponseHeaders(status.orTimeout(1, TimeUnit.MINUTES).join(), -1));
    publish("a", 1);
    receiver.awaitRequests(1);

    assertThat(table(api.list(endpoint + "/deliveries?status=delivering"), "status"))
        .containsExactly("delivering");
    assertThat(api.list(endpoint + "/deliveries?status=pending")).isEmpty();
    status.complete(200);
    assertThat(text(deliveryAfter(1, endpoint), "status")).isEqualTo("delivered");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFreshEventIsTriedThoughHundredsBeforeItFail(boolean answersThem) {
    String endpoint = endpoint(Map.of("retry_schedule_seconds", List.of(3600)));
    receiver.answer(
        answersThem ? exchange -> exchange.sendResponseHeaders(500, -1) : HttpExchange::close);
    publishMany(30, "bad");
    patiently().until(() -> api.list(endpoint + "/deliveries?status=failed").size() >= 25);
    publishMany(400, "bad");

    String good = publish("good", 1000);

    patiently()
        .until(
            () -> receiver.requests().stream().anyMatch(webhook -> webhook.body().contains(good)));
  }

  @Test
  void aRateLimitedBacklogIsBookedOnlyASecondAhead() {
    endpoint(Map.of("rate_limit_per_second", 10));
    publishMany(200, "a");
    receiver.awaitRequests(8);

    assertThat(
            database.run(
                "select 1 from webhook_endpoint where account_id = ? and reserved_until < clock_timestamp() + interval '1.2 seconds'",
                shop.id()))
        .hasSize(1);
  }

  @Test
  void a429WithRetryAfterHoldsBackTheWholeEndpoint() {
    String endpoint = endpoint(Map.of("retry_schedule_seconds", List.of()));
    receiver.answer(
        exchange -> {
          exchange.getResponseHeaders().add("Retry-After", "2");
          exchange.sendResponseHeaders(429, -1);
        });
    Instant start = Instant.now();
    failOnce(endpoint, 1);
    receiver.answer(204);

    publish("b", 2);

    assertThat(numbers(2)).containsExactly(1, 2);
    assertThat(Instant.now()).isAfter(start.plusSeconds(2));
  }

  @Test
  void largeEventsAreLoadedAFewAtATime() {
    String endpoint = endpoint(Map.of("status", "disabled"));
    for (int n = 0; n < 20; n++) {
      api.create(
          "/v1/events",
          Map.of(
              "type",
              "order.placed",
              "data",
              Map.of("n", n, "parts", Collections.nCopies(700, "x".repeat(1000)))));
    }
    CompletableFuture<Integer> status = new CompletableFuture<>();
    receiver.answer(
        exchange -> exchange.sendResponseHeaders(status.orTimeout(1, TimeUnit.MINUTES).join(), -1));
    api.patch(endpoint, Map.of("status", "enabled"));
    api.post(endpoint + "/replay", Map.of("since", 0));

    receiver.awaitRequests(4);
    assertThat(
            database.run(
                "select count(*) from due_work where account_id = ? and lease_token is not null group by lease_token",
                shop.id()))
        .containsExactly("1", "1", "1", "1");
    status.complete(204);
    assertThat(numbers(20)).hasSize(20).doesNotHaveDuplicates();
  }

  @Test
  void aFailureToStoreOneAttemptResendsNoOther() {
    String endpoint = endpoint(Map.of());
    database.alter(
        "alter table delivery_attempt add constraint planted check (response_status <> 299) not valid");
    try {
      AtomicInteger calls = new AtomicInteger();
      receiver.answer(
          exchange -> {
            boolean isSecond = calls.incrementAndGet() == 2;
            if (isSecond) {
              patiently()
                  .until(() -> api.list(endpoint + "/deliveries?status=delivered").size() == 1);
            }
            exchange.sendResponseHeaders(isSecond ? 299 : 204, -1);
          });
      publishMany(2, "a");

      patiently().until(() -> api.list(endpoint + "/deliveries?status=delivered").size() == 2);
      assertThat(receiver.requests()).hasSize(3);
    } finally {
      database.alter("alter table delivery_attempt drop constraint planted");
    }
  }

  private void failOnce(String endpoint, int number) {
    publish("a", number);
    deliveryAfter(1, endpoint);
  }

  private List<Integer> numbers(int awaited) {
    return receiver.awaitRequests(awaited).stream()
        .map(webhook -> webhook.json().requiredAt("/data/object/n").asInt())
        .toList();
  }
}
