package dev.dunlin.it.console;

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

class WebhookPagesIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
  private Receiver receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = Receiver.answering(500);
  }

  @AfterEach
  void stopListening() {
    receiver.close();
  }

  @Test
  void aFailedDeliveryShowsItsExchangeAndIsResent() {
    String id =
        receiver.register(
            shop,
            Map.of(
                "retry_schedule_seconds",
                List.of(),
                "headers",
                Map.of("X-Token", "not-for-readers")));
    shop.api().create("/v1/customers", Map.of("name", "Example Ltd"));
    Receiver.Received sent = receiver.awaitRequests(1).get(0);
    Receiver.patiently()
        .untilAsserted(
            () -> assertThat(admin.get("webhooks").rows().get(0)).contains("Failing", " 0%"));

    ConsoleAnswer delivery =
        admin.get(admin.get("webhooks/" + id + "?status=failed").link("customer.created"));
    List<String> exchange = delivery.texts("pre");
    assertThat(exchange.get(0)).isEqualTo("HTTP 500");
    assertThat(exchange.get(1))
        .contains(
            "POST " + receiver.url(),
            sent.headers().firstValue("webhook-id").orElseThrow(),
            "webhook-signature: (hidden)",
            "X-Token: (hidden)");
    assertThat(new Receiver.Received(sent.headers(), exchange.get(2)).json())
        .isEqualTo(sent.json());

    receiver.answer(204);
    admin.submit(delivery.link("Resend"), Map.of()).expect(200);
    assertThat(receiver.awaitRequests(2).get(1).body()).isEqualTo(sent.body());
    Receiver.patiently()
        .untilAsserted(
            () -> assertThat(admin.get("webhooks").rows().get(0)).contains("Healthy", "100%"));
    assertThat(admin.get(delivery.url() + "?attempt=1").texts("pre").get(0)).isEqualTo("HTTP 500");
    assertThat(admin.get(delivery.url().toString()).texts("pre").get(0)).isEqualTo("HTTP 204");
  }

  @Test
  void whatADisabledEndpointMissedIsReplayed() {
    receiver.answer(204);
    String path = "webhooks/" + receiver.register(shop, Map.of());
    admin.submit(path + "/disable", Map.of()).expect(200);
    shop.api().create("/v1/customers", Map.of());
    assertThat(admin.submit(path + "/replay", Map.of()).expect(409).text()).contains("disabled");

    admin.submit(path + "/enable", Map.of()).expect(200);
    assertThat(admin.submit(admin.submit(path + "/replay", Map.of()), Map.of()).flash())
        .isEqualTo("Queued 1 event.");
    assertThat(receiver.awaitRequests(1).get(0).body()).contains("customer.created");
  }

  @Test
  void aSecretShowsOnlyOnRequestAndAnEditKeepsWhatItDoesNotTouch() {
    String id =
        receiver.register(
            shop,
            Map.of(
                "headers",
                Map.of("X-Token", "t"),
                "events",
                List.of("invoice.*"),
                "ordered",
                true));
    String path = "webhooks/" + id;
    String api = "/v1/webhook-endpoints/" + id;
    String secret = shop.api().get(api + "/secret").required("secret").asString();

    assertThat(admin.get(path).body() + admin.get(path + "/secret").body()).doesNotContain(secret);
    assertThat(admin.submit(path + "/secret", Map.of()).texts(".secret")).containsExactly(secret);
    assertThat(admin.submit(path + "/roll-secret", Map.of()).texts(".secret"))
        .containsExactly(shop.api().get(api + "/secret").required("secret").asString())
        .doesNotContain(secret);
    assertThat(admin.get("actions").texts("tbody .strong"))
        .containsExactly("Roll a signing secret", "Reveal a signing secret");

    assertThat(
            admin
                .submit(path + "/edit", Map.of("retry_schedule_seconds", "5\nsoon"))
                .errorOf("retry_schedule_seconds"))
        .contains("whole number");
    admin
        .submit(path + "/edit", Map.of("retry_schedule_seconds", "5, 60", "ordered", false))
        .expect(200);
    assertThat(shop.api().get(api).toString())
        .contains(
            "\"retry_schedule_seconds\":[5,60]",
            "\"ordered\":false",
            "[\"X-Token\"]",
            "[\"invoice.*\"]");
    assertThat(admin.submit(path + "/test", Map.of("event_type", "invoice.paid")).flash())
        .startsWith("The endpoint answered 500");
    assertThat(admin.submit(path + "/delete", Map.of()).text()).contains("No endpoints yet");
  }
}
