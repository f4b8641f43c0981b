package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Publishing, the catalogue and replay. */
class EventLogIT extends WebhookFixture {
  @Test
  void anOwnEventIsLoggedAndSentDigitForDigit() {
    endpoint(Map.of("events", List.of("order.shipped")));
    String data = "{\"weight\":1.10,\"serial\":123456789012345678901234567890,\"to\":\"Zoë 🐦\"}";
    api.post("/v1/events", Map.of("type", "order.placed", "data", Map.of()));
    JsonNode event =
        api.post(
            "/v1/events",
            "{\"type\":\"order.shipped\",\"aggregate_id\":\"o-1\",\"data\":" + data + "}");

    assertThat(api.get("/v1/events/" + text(event, "id"))).isEqualTo(event);
    assertThat(api.list("/v1/events?aggregate_type=order&aggregate_id=o-1")).containsExactly(event);
    assertThat(receiver.awaitRequests(1).get(0).body()).contains("\"object\":" + data);
    assertThat(table(api.list("/v1/events/" + text(event, "id") + "/deliveries"), "event_type"))
        .containsExactly("order.shipped");
    assertThat(api.get("/v1/events/" + text(event, "id") + "/full").required("event"))
        .isEqualTo(event);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "invoice.paid",
        "Invoice.Paid",
        "payment.completed",
        "inbound.shop.paid",
        "checkout.session.completed",
        "price.deleted",
        "order.",
        "a.*",
        "a.b\r\nX: y"
      })
  void aTypeThatIsNotTheAccountsToUseFailsItsWholeBatch(String type) {
    Map<String, ?> bad = Map.of("type", type, "data", Map.of());

    assertRefused(api.send("POST", "/v1/events", bad), 400, "type");
    assertRefused(
        api.send("POST", "/v1/events/batch", Map.of("events", List.of(order("a", 0), bad))),
        400,
        "events[1].type");
    assertThat(api.list("/v1/events")).isEmpty();
  }

  @Test
  void aBatchHasAThousandEventsAtMostAndEachNeedsData() {
    assertRefused(
        api.send(
            "POST", "/v1/events/batch", Map.of("events", Collections.nCopies(1001, order("a", 0)))),
        400,
        "events");
    assertRefused(
        api.send("POST", "/v1/events/batch", Map.of("events", List.of(Map.of("type", "a.b")))),
        400,
        "events[0].data");
    assertThat(publishMany(1000, "a")).isSorted().hasSize(1000);
  }

  @Test
  void samplesHaveTheFieldsOfRealEvents() {
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    shop.advanceTo("2027-02-02");
    Map<String, JsonNode> samples = new HashMap<>();
    api.get("/v1/event-types")
        .required("data")
        .forEach(type -> samples.put(text(type, "type"), type.required("sample")));

    assertThat(api.list("/v1/events"))
        .hasSizeGreaterThan(12)
        .allSatisfy(
            event -> {
              JsonNode sample = requireNonNull(samples.get(text(event, "type")));
              assertThat(sample.required("data").propertyNames())
                  .isEqualTo(event.required("data").propertyNames());
              assertThat(text(sample, "aggregate_type", "data.object"))
                  .isEqualTo(text(event, "aggregate_type", "data.object"));
            });
  }

  @Test
  void aReplaySendsWhatWasMissedSinceTheTimeAndNothingElse() {
    String endpoint = endpoint(Map.of("events", List.of("order.*"), "status", "disabled"));
    publish("a", 1);
    shop.advanceTo("2027-02-01");
    List<String> missed = new ArrayList<>(publishMany(1000, "a"));
    missed.add(publish("a", 1000));
    causeAnEvent();
    api.patch(endpoint, Map.of("status", "enabled"));
    publish("a", 2);
    deliveryAfter(1, endpoint);
    Map<String, ?> since = Map.of("since", "2027-01-15T00:00:00Z");

    assertThat(text(api.post(endpoint + "/replay", since), "queued_count", "has_more"))
        .isEqualTo("1001 false");
    assertThat(text(api.post(endpoint + "/replay", since), "queued_count")).isEqualTo("0");
    assertThat(
            receiver.awaitRequests(1002).stream()
                .skip(1)
                .map(webhook -> text(webhook.json(), "id"))
                .sorted()
                .toList())
        .isEqualTo(missed);
  }
}
