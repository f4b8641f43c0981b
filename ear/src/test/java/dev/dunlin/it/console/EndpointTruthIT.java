package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** An endpoint's pages say only what its deliveries show, and offer only what can work. */
class EndpointTruthIT extends DunlinIT {
  private static final String API = "/v1/webhook-endpoints/";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
  private Receiver receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = Receiver.answering(204);
  }

  @AfterEach
  void stopListening() {
    receiver.close();
  }

  @Test
  void anEndpointIsHealthyOnlyOnceItsEventsHaveArrived() {
    receiver.answer(500);
    String path =
        "webhooks/" + receiver.register(shop, Map.of("retry_schedule_seconds", List.of()));
    awaitBadge(path, "Not tried yet");
    customer();
    awaitBadge(path, "Failing");
    String delivery = admin.get(path).link("customer.created");
    String event = "events/" + text(shop.events("customer.created").get(0), "id");

    admin.submit(path + "/disable", Map.of());
    assertThat(admin.get(delivery).text()).contains("cannot be resent").doesNotContain("Resend");
    assertThat(admin.get(event).text()).doesNotContain("Resend");
    assertThat(admin.submit(path + "/enable", Map.of()).texts(".heading .badge"))
        .containsExactly("Last attempt failed");
    assertThat(admin.get("").text()).contains("1 failing endpoint");

    receiver.answer(204);
    customer();
    awaitBadge(path, "Some not arrived");
    admin.submit(admin.get(event).link("Resend"), Map.of()).expect(200);
    awaitBadge(path, "Healthy");
    assertThat(admin.get("").text()).doesNotContain("failing endpoint");

    admin.submit(path + "/delete", Map.of());
    assertThat(admin.get(delivery).expect(200).text()).contains("its endpoint was deleted");
  }

  @Test
  void aReplayIsCountedFirstAndLeavesOutWhatCameBeforeTheEndpoint() {
    customer();
    customer();
    String id =
        receiver.register(shop, Map.of("status", "disabled", "events", List.of("customer.*")));
    String missed = customer();
    shop.api().create("/v1/products", Map.of("name", "Not subscribed to"));
    shop.api().patch(API + id, Map.of("status", "enabled"));
    String replay = "webhooks/" + id + "/replay";

    assertThat(
            text(
                shop.api().post(API + id + "/replay-preview", Map.of("since", 0)),
                "event_count",
                "earlier_count"))
        .isEqualTo("3 2");
    ConsoleAnswer all = admin.submit(replay, Map.of("include_earlier", true));
    assertThat(all.text())
        .contains("3 events will be sent", "includes 2 events from before it was added");
    ConsoleAnswer own = admin.submit(replay, Map.of());
    assertThat(own.text()).contains("1 event will be sent");
    assertThat(shop.api().list(API + id + "/deliveries")).isEmpty();

    assertThat(admin.submit(own, Map.of()).flash()).isEqualTo("Queued 1 event.");
    assertThat(receiver.awaitRequests(1).get(0).body()).contains(missed);

    ConsoleAnswer changed = admin.submit(all, Map.of()).expect(409);
    assertThat(changed.text()).contains("2 events will be sent");
    assertThat(shop.api().list(API + id + "/deliveries")).hasSize(1);
    assertThat(admin.submit(changed, Map.of()).flash()).isEqualTo("Queued 2 events.");
  }

  @Test
  void aMisspeltEventNameIsTakenWithAWarning() {
    String id =
        receiver.register(shop, Map.of("events", List.of("invoice.payed", "order.shipped")));
    String warning = "None of Dunlin's events matches invoice.payed. Did you mean invoice.paid?";

    assertThat(shop.api().get(API + id).required("warnings"))
        .map(JsonNode::asString)
        .containsExactly(warning);
    assertThat(admin.get("webhooks/" + id).text()).contains(warning);
    assertThat(
            admin
                .submit("webhooks/" + id + "/edit", Map.of("events", "invoice.paid, order.shipped"))
                .expect(200)
                .text())
        .doesNotContain("Did you mean");
    assertThat(shop.api().get(API + id).has("warnings")).isFalse();
  }

  @Test
  void anEventNameInCapitalsIsRefusedWithItsRightSpelling() {
    String edit = "webhooks/" + receiver.register(shop, Map.of()) + "/edit";

    assertThat(admin.submit(edit, Map.of("events", "Invoice.Paid")).errorOf("events"))
        .isEqualTo("Events must have invoice.paid in lower case.");
  }

  @Test
  void aFailedTestQuotesAtMostALineOfPlainText() {
    String test = "webhooks/" + receiver.register(shop, Map.of()) + "/test";

    answer("<html>" + "<p>Bad gateway</p>".repeat(200));
    assertThat(admin.submit(test, Map.of()).flash())
        .startsWith("The endpoint answered 502")
        .endsWith("with a web page.");
    answer("No such route\n".repeat(200));
    assertThat(admin.submit(test, Map.of()).flash())
        .contains(": No such route No")
        .endsWith("…")
        .hasSizeLessThan(200);
  }

  private void answer(String body) {
    receiver.answer(
        exchange -> {
          exchange.sendResponseHeaders(502, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
        });
  }

  private String customer() {
    return shop.api().create("/v1/customers", Map.of());
  }

  private void awaitBadge(String path, String badge) {
    Receiver.patiently()
        .untilAsserted(
            () -> assertThat(admin.get(path).texts(".heading .badge")).containsExactly(badge));
  }
}
