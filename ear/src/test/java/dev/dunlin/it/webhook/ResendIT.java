package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Sending an event again. */
class ResendIT extends WebhookFixture {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aResendWaitsForTheOpenCallAndBothAreRecorded(boolean ordered) {
    String endpoint = endpoint(Map.of("ordered", ordered, "format", "paymentkit"));
    CompletableFuture<Integer> status = new CompletableFuture<>();
    receiver.answer(
        exchange -> exchange.sendResponseHeaders(status.orTimeout(1, TimeUnit.MINUTES).join(), -1));
    String first = publish("a", 1);
    receiver.awaitRequests(1);

    api.post("/v1/events/" + first + "/resend", Map.of());
    String other = publish("b", 2);
    assertThat(text(receiver.awaitRequests(2).get(1).json(), "id")).isEqualTo(other);
    status.complete(204);

    JsonNode delivery =
        Receiver.patiently()
            .until(
                () -> api.list(endpoint + "/deliveries").get(1),
                now -> text(now, "status", "attempt_count").equals("delivered 2"));
    assertThat(receiver.requests())
        .filteredOn(webhook -> webhook.body().contains(first))
        .map(webhook -> webhook.headers().firstValue("X-Webhook-Delivery-Id").orElseThrow())
        .containsExactlyInAnyOrderElementsOf(table(attempts(delivery), "id"));
    shop.assertSound();
  }

  @Test
  void aFailedResendLeavesTheEventDelivered() {
    String endpoint = endpoint(Map.of("retry_schedule_seconds", List.of()));
    String event = publish("a", 1);
    deliveryAfter(1, endpoint);
    receiver.answer(500);

    api.post("/v1/events/" + event + "/resend", Map.of());

    assertThat(text(deliveryAfter(2, endpoint), "status", "response_status"))
        .isEqualTo("delivered 500");
    assertThat(table(api.list("/v1/events?delivery_success=true"), "id")).containsExactly(event);
    assertThat(text(api.post(endpoint + "/replay", Map.of("since", 0)), "queued_count"))
        .isEqualTo("0");
  }

  @Test
  void aResendThatWouldSendNothingIsRefused() {
    String endpoint = endpoint(Map.of());
    String event = publish("a", 1);
    deliveryAfter(1, endpoint);
    api.patch(endpoint, Map.of("status", "disabled"));

    assertThat(
            text(
                api.send("POST", "/v1/events/" + event + "/resend", Map.of()).json(), "error.code"))
        .isEqualTo("no_endpoint");
  }
}
