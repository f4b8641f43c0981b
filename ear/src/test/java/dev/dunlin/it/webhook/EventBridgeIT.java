package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.harness.TestAuthority;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Endpoints that are event buses, reached by the real SDK. */
class EventBridgeIT extends DestinationFixture {
  private FakeEventBridge aws;

  @BeforeEach
  void startAws() throws IOException {
    aws = new FakeEventBridge();
  }

  @AfterEach
  void stopAws() {
    deleteEndpoints();
    aws.close();
  }

  @Test
  void eventsAreFilteredAndGoInBatchesOfAtMostTen() throws IOException {
    String endpoint = bus(Map.of("events", List.of("order.*")));
    causeAnEvent();
    List<String> ids = publishMany(95, "order-1");

    JsonNode delivery = awaitDeliveries(endpoint, "delivered", 95).get(0);
    assertThat(aws.accepted)
        .extracting(entry -> text(detail(entry), "id"))
        .containsExactlyInAnyOrderElementsOf(ids);
    assertThat(table(aws.accepted, "EventBusName", "Source", "DetailType"))
        .containsOnly("billing dunlin order.placed");
    assertThat(aws.accepted.get(0).required("Time").asLong())
        .isEqualTo(Instant.parse("2027-01-01T00:00:00Z").getEpochSecond());
    assertThat(aws.calls).allMatch(entries -> entries.size() <= 10).hasSizeLessThan(95);
    assertThat(text(attempts(delivery).get(0), "response_body")).startsWith("event bus-");
    assertThat(everythingShownOf(endpoint))
        .contains("eventbridge://eu-west-1/billing", "WXYZ")
        .doesNotContain(FakeEventBridge.KEY_ID, FakeEventBridge.SECRET);
    assertThat(api.send("GET", endpoint + "/secret", null).status()).isEqualTo(409);
  }

  @Test
  void entriesFailOneByOneAndOnlyPassingFailuresAreRetried() {
    Map<Integer, String> once =
        new ConcurrentHashMap<>(
            Map.of(
                1,
                "ThrottlingException",
                2,
                "InternalFailure",
                3,
                "MalformedDetail",
                4,
                "AccessDeniedException"));
    aws.entryError = entry -> once.remove(number(entry));
    String endpoint = bus(Map.of("retry_schedule_seconds", List.of(0)));
    List<String> ids = publishMany(5, "order-1");

    awaitDeliveries(endpoint, "delivered", 4);
    assertThat(ids)
        .extracting(
            id ->
                table(attempts(api.list("/v1/events/" + id + "/deliveries").get(0)), "cause")
                    .stream()
                    .sorted()
                    .collect(Collectors.joining(" ")))
        .containsExactly(
            "null", "null throttled", "null unavailable", "rejected", "null permission");
    assertThat(aws.accepted)
        .extracting(EventBridgeIT::number)
        .containsExactlyInAnyOrder(0, 1, 2, 4);

    api.post(endpoint + "/replay", Map.of("since", "2020-01-01T00:00:00Z"));
    awaitDeliveries(endpoint, "delivered", 5);
    assertThat(aws.accepted).extracting(EventBridgeIT::number).hasSize(5).endsWith(3);
  }

  @Test
  void anOrderedBusWaitsForAnAggregatesRetry() {
    Map<Integer, String> once = new ConcurrentHashMap<>(Map.of(0, "InternalFailure"));
    aws.entryError = entry -> once.remove(number(entry));
    String endpoint =
        bus(
            Map.of(
                "ordered",
                true,
                "retry_schedule_seconds",
                List.of(0),
                "rate_limit_per_second",
                50));
    publishMany(4, "order-1");

    awaitDeliveries(endpoint, "delivered", 4);
    assertThat(aws.accepted).extracting(EventBridgeIT::number).containsExactly(0, 1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "AccessDeniedException, permission",
    "ExpiredTokenException, authentication",
    "ThrottlingException, throttled",
    "InternalException, unavailable",
    "ValidationException, http_4xx"
  })
  void aRefusedCallIsNamed(String code, String cause) {
    String endpoint = bus(Map.of());
    aws.callError = code;

    JsonNode result = test(endpoint);
    assertThat(text(result, "cause")).isEqualTo(cause);
    assertThat(text(result, "error")).contains(code);
  }

  @Test
  void lostPermissionOpensTheBreakerUntilItIsBack() {
    String endpoint = bus(Map.of("retry_schedule_seconds", Collections.nCopies(30, 1)));
    aws.callError = "AccessDeniedException";
    publishMany(40, "order-1");
    patiently().until(() -> !api.get(endpoint).required("paused_until").isNull());

    aws.callError = null;
    awaitDeliveries(endpoint, "delivered", 40);
    assertThat(aws.accepted).hasSize(40);
  }

  @Test
  void theBusAndTheKeyAreCheckedWhenSetAndByATest() {
    assertThat(refusal(with(aws.settings(), "event_bus", "other"))).contains("not_found", "other");
    assertThat(
            refusal(
                with(
                    with(aws.settings(), "secret_access_key", "mistaken"),
                    "session_token",
                    "token-of-the-test")))
        .contains("authentication", "(hidden)")
        .doesNotContain("token-of-the-test", FakeEventBridge.KEY_ID);
    assertThat(refusal(with(aws.settings(), "endpoint_url", receiver.url())))
        .contains("not one of EventBridge's");
    assertThat(api.list(ENDPOINTS)).isEmpty();

    String endpoint = bus(Map.of());
    assertRefused(
        api.send("PATCH", endpoint, Map.of("eventbridge", Map.of("event_bus", "other"))),
        400,
        "eventbridge");
    assertRefused(
        api.send("PATCH", endpoint, Map.of("eventbridge", Map.of("endpoint_url", receiver.url()))),
        400,
        "eventbridge.secret_access_key");
    assertThat(text(test(endpoint), "success")).isEqualTo("true");
    aws.hasBus = false;
    assertThat(text(test(endpoint), "cause")).isEqualTo("not_found");
    assertThat(text(api.patch(endpoint, Map.of("status", "disabled")), "status"))
        .isEqualTo("disabled");
  }

  @Test
  void theBusIsAskedForAgainAfterAnInternalError() {
    aws.describeFailsOnce.set(true);
    String endpoint = bus(Map.of());
    assertThat(aws.describeFailsOnce.getAndSet(true)).isFalse();

    assertThat(text(test(endpoint), "success")).isEqualTo("true");
    assertThat(aws.describeFailsOnce).isFalse();
  }

  @Test
  void aCheckHoldsNoLockAndUndoesNoOtherChange() {
    String endpoint = bus(Map.of());
    CompletableFuture<Boolean> mayAnswer = new CompletableFuture<>();
    receiver.answer(
        exchange -> {
          mayAnswer.completeOnTimeout(false, 1, TimeUnit.MINUTES).join();
          byte[] body = "{\"Arn\":\"arn\"}".getBytes(UTF_8);
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
        });
    CompletableFuture<JsonNode> moved =
        CompletableFuture.supplyAsync(
            () ->
                api.patch(
                    endpoint,
                    Map.of("eventbridge", with(aws.settings(), "endpoint_url", receiver.url()))));
    receiver.awaitRequests(1);
    api.patch(endpoint, Map.of("description", "Meanwhile"));
    mayAnswer.complete(true);

    assertThat(text(moved.join(), "description", "eventbridge.endpoint_url"))
        .isEqualTo("Meanwhile " + receiver.url());
  }

  @Test
  void deletingAnEndpointDeletesItsCredentials() {
    String endpoint = bus(Map.of());
    String stored = "select count(sealed_headers) from webhook_endpoint where account_id = ?";
    assertThat(Database.of(deployed()).run(stored, shop.id())).containsExactly("1");

    api.delete(endpoint);
    assertThat(Database.of(deployed()).run(stored, shop.id())).containsExactly("0");
  }

  @Test
  void theEgressRulesApply() throws IOException {
    try (Receiver forbidden =
            new Receiver("127.0.0.2", exchange -> exchange.sendResponseHeaders(204, -1));
        Receiver untrusted =
            new Receiver(
                TestAuthority.untrustedServer(),
                exchange -> exchange.sendResponseHeaders(204, -1))) {
      assertThat(refusal(with(aws.settings(), "endpoint_url", forbidden.url())))
          .contains("address_not_allowed");
      assertThat(refusal(with(aws.settings(), "endpoint_url", untrusted.url())))
          .contains("TLS failed");
      receiver.answer(
          exchange -> {
            exchange.getResponseHeaders().set("Location", forbidden.url());
            exchange.sendResponseHeaders(307, -1);
          });
      assertThat(refusal(with(aws.settings(), "endpoint_url", receiver.url())))
          .contains("redirect");
      assertThat(receiver.requests()).hasSize(1);
      assertThat(forbidden.requests()).isEmpty();
    }
    Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));
    assertRefused(
        live.api()
            .send(
                "POST",
                ENDPOINTS,
                Map.of("eventbridge", with(aws.settings(), "endpoint_url", receiver.url()))),
        400,
        "eventbridge.endpoint_url");
  }

  @Test
  void largeEventsAreSplitOverCallsAndOneOverTheLimitIsNotSent() {
    String endpoint = bus(Map.of("status", "disabled"));
    List<String> ids = publishMany(5, "order-1");
    // The API takes no event this large, though an incoming webhook can be.
    Database database = Database.of(deployed());
    String grow =
        "update event set data = '{\"text\":\"' || repeat('x', ?) || '\"}' where id = ? returning id";
    ids.forEach(id -> database.run(grow, id.equals(ids.get(2)) ? 1_000_000 : 400_000, id));
    api.patch(endpoint, Map.of("status", "enabled"));
    api.post(endpoint + "/replay", Map.of("since", "2020-01-01T00:00:00Z"));

    awaitDeliveries(endpoint, "delivered", 4);
    JsonNode failed = awaitDeliveries(endpoint, "failed", 1).get(0);
    assertThat(table(attempts(failed), "cause")).containsExactly("too_large");
    assertThat(failed.required("next_retry_at").isNull()).isTrue();
    assertThat(aws.calls).hasSize(4);
  }

  @Test
  void theConsoleAddsEditsAndTestsABus() {
    ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
    Map<String, Object> fields = new HashMap<>();
    aws.settings().forEach((name, value) -> fields.put("eventbridge." + name, value));
    String form = admin.get("webhooks").link("Add EventBridge bus");
    ConsoleAnswer refused =
        admin.submit(form, with(fields, "eventbridge.event_bus", "other")).expect(400);
    assertThat(refused.body()).contains("no such event bus").doesNotContain(FakeEventBridge.SECRET);

    ConsoleAnswer page = admin.submit(form, fields).expect(200);
    assertThat(page.text()).contains("eu-west-1", "Ends in WXYZ").doesNotContain("Signing secret");
    admin
        .submit(page.link("Edit"), Map.of("eventbridge.source", "com.example.billing"))
        .expect(200);
    assertThat(admin.submit(page.link("Send test"), Map.of()).flash()).contains("accepted");
    assertThat(table(aws.accepted, "Source", "DetailType"))
        .containsExactly("com.example.billing webhook_endpoint.test");
  }

  private String bus(Map<String, ?> settings) {
    return destination(with(settings, "eventbridge", aws.settings()));
  }

  private String refusal(Map<String, ?> settings) {
    ApiResponse answer = api.send("POST", ENDPOINTS, Map.of("eventbridge", settings));
    assertThat(answer.status()).as(answer.body()).isEqualTo(400);
    return answer.body();
  }

  private static JsonNode detail(JsonNode entry) {
    return JsonMapper.shared().readTree(text(entry, "Detail"));
  }

  private static int number(JsonNode entry) {
    return detail(entry).requiredAt("/data/object/n").asInt();
  }
}
