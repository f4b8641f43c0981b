package dev.dunlin.it.inbound;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProcessorWebhooksIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final FakeGateway gateway = new FakeGateway();
  private final String processor = gateway.connect(shop, Map.of());

  @AfterEach
  void closeGateway() {
    gateway.close();
  }

  @Test
  void aWebhookSettlesAPendingChargeAndIsNotRepublished() {
    String subscription =
        shop.subscribe(gateway.customer(shop, "pending"), shop.monthlyPrice(5000));
    String key = gateway.lastCharge().key();
    gateway.set(key, "succeeded", 5000);

    for (String id : List.of("e2", "e1", "e2")) {
      assertThat(gateway.notify(id, "charge.updated", key, Map.of()).status()).isEqualTo(200);
    }

    patiently().until(() -> shop.api().list("/v1/inbound-events?status=pending").isEmpty());
    assertThat(
            table(
                shop.oldestFirst("/v1/inbound-events?processor_id=" + processor),
                "external_id",
                "status",
                "event_id"))
        .containsExactly("e2 processed null", "e1 processed null");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
    assertThat(shop.events("invoice.paid")).hasSize(1);
    assertThat(gateway.taken()).containsExactly(5000L);
    shop.assertSound();
  }

  @Test
  void aReplacedSecretGoesOnVerifyingAndAnAddressListApplies() {
    String path = "/v1/processors/" + processor;
    shop.api().patch(path, Map.of("secret", Secrets.webhookSecret()));
    assertThat(gateway.notify("e1", "charge.updated", "x", Map.of()).status()).isEqualTo(200);

    shop.api().patch(path, Map.of("secret", Secrets.webhookSecret()));
    assertThat(gateway.notify("e2", "charge.updated", "x", Map.of()).status()).isEqualTo(401);

    shop.api().patch(path, Map.of("allowed_ips", List.of("203.0.113.7")));
    assertThat(gateway.notify("e3", "charge.updated", "x", Map.of()).status()).isEqualTo(403);
  }
}
