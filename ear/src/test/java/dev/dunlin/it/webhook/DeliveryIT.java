package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.dunlin.it.Database;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Retries, and receivers that misbehave. */
@Order(1)
class DeliveryIT extends WebhookFixture {
  private static final Map<String, ?> TWO_RETRIES = Map.of("retry_schedule_seconds", List.of(0, 0));
  private static final Map<String, ?> NO_RETRY = Map.of("retry_schedule_seconds", List.of());

  private final Database database = Database.of(deployed());

  @Test
  void aRetrySendsTheSameBodyThoughTheObjectHasChanged() {
    String endpoint =
        endpoint(
            Map.of("retry_schedule_seconds", List.of(1, 0), "events", List.of("customer.created")));
    receiver.answer(
        exchange -> exchange.sendResponseHeaders(receiver.requests().size() < 3 ? 503 : 200, -1));
    api.patch(
        "/v1/customers/" + api.create("/v1/customers", Map.of("name", "Old")),
        Map.of("name", "New"));

    JsonNode delivery = deliveryAfter(3, endpoint);
    assertThat(text(delivery, "status", "next_retry_at", "error")).isEqualTo("delivered null null");
    assertThat(table(attempts(delivery), "number", "response_status"))
        .containsExactly("3 200", "2 503", "1 503");
    String nextPage =
        "/v1/deliveries/%s/attempts?limit=1&starting_after=%s"
            .formatted(text(delivery, "id"), text(attempts(delivery).get(0), "id"));
    assertThat(text(api.get(nextPage), "data.0.number", "has_more")).isEqualTo("2 true");
    assertThat(receiver.requests().stream().map(Receiver.Received::body).distinct())
        .singleElement()
        .asString()
        .contains("Old");
  }

  @Test
  void aDeliveryThatRanOutOfRetriesShowsAsFailedAndCanBeResent() {
    String endpoint = endpoint(TWO_RETRIES);
    receiver.answer(404);
    causeAnEvent();
    JsonNode failed = deliveryAfter(3, endpoint);
    assertThat(text(failed, "status", "response_status", "next_retry_at"))
        .isEqualTo("failed 404 null");
    assertThat(api.list(endpoint + "/deliveries?status=failed")).containsExactly(failed);

    receiver.answer(200);
    api.post("/v1/events/" + text(failed, "event_id") + "/resend", Map.of());

    assertThat(text(deliveryAfter(4, endpoint), "id", "status"))
        .isEqualTo(text(failed, "id") + " delivered");
    assertThat(receiver.requests())
        .map(Receiver.Received::body)
        .hasSize(4)
        .containsOnly(receiver.requests().get(0).body());
  }

  @Test
  void a4xxIsFinalWhenTheEndpointSaysSo() {
    String endpoint = endpoint(Map.of("retry_on_4xx", false));
    receiver.answer(422);
    causeAnEvent();

    assertThat(text(deliveryAfter(1, endpoint), "status", "next_retry_at"))
        .isEqualTo("failed null");
  }

  @Test
  void a410DisablesTheEndpointAndLaterEventsStayUndelivered() {
    String endpoint = endpoint(Map.of("events", List.of("customer.*")));
    receiver.answer(410);
    causeAnEvent();

    assertThat(text(deliveryAfter(1, endpoint), "status", "next_retry_at"))
        .isEqualTo("failed null");
    assertThat(text(api.get(endpoint), "status")).isEqualTo("disabled");
    causeAnEvent();
    patiently().until(() -> api.list(endpoint + "/deliveries?status=failed").size() == 2);
    Instant end = Instant.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
    patiently().until(() -> Instant.now().isAfter(end));
    shop.runJob("retention", Map.of("to", end.toString()));
    assertThat(api.list("/v1/events?delivery_success=false")).hasSize(2);
    assertThat(receiver.requests()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, 302", "127.0.0.1, 307", "127.0.0.2, 308"})
  void aRedirectIsNotFollowed(String address, int status) throws IOException {
    try (Receiver target =
        new Receiver(address, exchange -> exchange.sendResponseHeaders(200, -1))) {
      String endpoint = endpoint(NO_RETRY);
      receiver.answer(
          exchange -> {
            exchange.getResponseHeaders().add("Location", target.url());
            exchange.sendResponseHeaders(status, -1);
          });
      causeAnEvent();

      assertThat(table(attempts(deliveryAfter(1, endpoint)), "response_status", "cause"))
          .containsExactly(status + " redirect");
      assertThat(target.requests()).isEmpty();
    }
  }

  @Test
  void aPrivateAddressIsRefusedWhenSetAndWhenCalled() throws IOException {
    try (Receiver inside =
        new Receiver("127.0.0.2", exchange -> exchange.sendResponseHeaders(200, -1))) {
      String endpoint = endpoint(NO_RETRY);
      for (String host : List.of("127.0.0.2", "2130706434", "[::ffff:127.0.0.2]")) {
        Map<String, ?> url = Map.of("url", "http://" + host + ":" + inside.port() + "/hook");
        assertRefused(api.send("POST", "/v1/webhook-endpoints", url), 400, "url");
        assertRefused(api.send("PATCH", endpoint, url), 400, "url");
      }

      // As when a name comes to resolve elsewhere, or the operator allows less than before.
      database.run(
          "update webhook_endpoint set url = ? where account_id = ?", inside.url(), shop.id());
      causeAnEvent();

      assertThat(table(attempts(deliveryAfter(1, endpoint)), "cause"))
          .containsExactly("address_not_allowed");
      assertThat(inside.requests()).isEmpty();
    }
  }

  @Test
  void aClosedPortIsAFailureToConnect() throws IOException {
    String endpoint = endpoint(NO_RETRY);
    // Bound, so that nothing else can have the port, but not listening.
    try (Socket unlistening = new Socket()) {
      unlistening.bind(new InetSocketAddress("127.0.0.1", 0));
      api.patch(endpoint, Map.of("url", "http://127.0.0.1:" + unlistening.getLocalPort() + "/"));
      causeAnEvent();

      assertThat(table(attempts(deliveryAfter(1, endpoint)), "cause")).containsExactly("connect");
    }
  }

  @Test
  void aBinaryAnswerIsARecordedSuccess() {
    String endpoint = endpoint(NO_RETRY);
    receiver.answer(
        exchange -> {
          exchange.getResponseHeaders().add("Content-Encoding", "gzip");
          exchange.getResponseHeaders().add("Content-Type", "text/plain; charset=nonsense");
          exchange.sendResponseHeaders(200, 3);
          exchange.getResponseBody().write(new byte[] {0, (byte) 0xff, (byte) 0x8b});
        });
    causeAnEvent();

    JsonNode delivery = deliveryAfter(1, endpoint);
    assertThat(text(delivery, "status", "response_status")).isEqualTo("delivered 200");
    assertThat(text(attempts(delivery).get(0), "response_body")).isEqualTo("\ufffd".repeat(3));
  }

  /** The first answer is 100 MB as fast as it goes; the second would drip for 50 minutes. */
  @ParameterizedTest
  @CsvSource({"3500, 0, 60", "1, 100, 2"})
  void anEndlessAnswerIsCutOff(int bytesAtATime, int pauseMillis, int timeoutSeconds) {
    String endpoint = endpoint(Map.of("timeout_seconds", timeoutSeconds));
    AtomicBoolean cutOff = new AtomicBoolean();
    receiver.answer(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            for (int i = 0; i < 30_000; i++) {
              exchange.getResponseBody().write("x".repeat(bytesAtATime).getBytes(UTF_8));
              exchange.getResponseBody().flush();
              LockSupport.parkNanos(Duration.ofMillis(pauseMillis).toNanos());
            }
          } catch (IOException closed) {
            cutOff.set(true);
          }
        });
    causeAnEvent();

    JsonNode delivery = deliveryAfter(1, endpoint);
    assertThat(text(delivery, "status")).isEqualTo("delivered");
    assertThat(text(attempts(delivery).get(0), "response_body")).hasSizeBetween(1, 2048);
    patiently().untilTrue(cutOff);
  }

  @Test
  void noAnswerInTimeIsAFailureThatIsRetried() {
    String endpoint =
        endpoint(Map.of("timeout_seconds", 1, "retry_schedule_seconds", List.of(3600)));
    receiver.answer(DeliveryIT::hang);
    causeAnEvent();

    JsonNode delivery = deliveryAfter(1, endpoint);
    assertThat(table(attempts(delivery), "response_status", "cause"))
        .containsExactly("null timeout");
    assertThat(Instant.parse(delivery.required("next_retry_at").asString()))
        .isAfter(Instant.now().plusSeconds(3000));
  }

  @Test
  void aHangingEndpointWithABacklogHoldsUpNoOtherAndDrainsWhenDeleted() throws IOException {
    String hanging =
        endpoint(Map.of("timeout_seconds", 60, "retry_schedule_seconds", List.of(3600)));
    receiver.answer(DeliveryIT::hang);
    publishMany(1000, "a");
    receiver.awaitRequests(9);

    try (Receiver neighbour = Receiver.answering(204)) {
      neighbour.register(shop, Map.of());
      causeAnEvent();
      neighbour.awaitRequests(1);
    }
    assertThat(
            database.run(
                "select distinct status from delivery where endpoint_id = ?",
                text(api.get(hanging), "id")))
        .as("no call to the hanging endpoint has ended yet")
        .containsExactly("PENDING");

    api.delete(hanging);
    // Calls that were under way end now, and must not leave retries behind.
    receiver.close();
    patiently()
        .until(
            () ->
                database
                    .run("select subject_id from due_work where account_id = ?", shop.id())
                    .isEmpty());
    assertThat(receiver.requests()).hasSizeLessThan(100);
    shop.assertSound();
  }

  @Test
  void deletingAnEndpointEndsItsWaitingRetries() {
    String endpoint = endpoint(Map.of("retry_schedule_seconds", List.of(3600)));
    receiver.answer(500);
    causeAnEvent();
    String delivery = "/v1/deliveries/" + text(deliveryAfter(1, endpoint), "id");

    api.delete(endpoint);

    patiently()
        .untilAsserted(
            () ->
                assertThat(text(api.get(delivery), "status", "next_retry_at", "error"))
                    .isEqualTo("failed null The endpoint was deleted"));
    assertThat(receiver.requests()).hasSize(1);
  }

  /** Until the receiver closes. */
  private static void hang(HttpExchange exchange) {
    try {
      new CountDownLatch(1).await(2, TimeUnit.MINUTES);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }
}
