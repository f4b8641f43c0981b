package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A gateway's webhooks only say what to look up, so their order and number do not matter. */
class ProcessorWebhookIT extends GatewayFixture {
  @Test
  void aRefundsWebhookThatBeatsItsAnswerMakesOneRefund() {
    String invoice = text(latestInvoice(renewingWith("ok", 1000)), "id");
    gateway.beforeAnswering(
        refund -> {
          gateway.notify("first", "refund.updated", refund.key(), Map.of());
          gateway.notify("second", "refund.updated", refund.key(), Map.of());
          soon().until(() -> !shop.events("refund.updated").isEmpty());
        });

    JsonNode refund = shop.api().post("/v1/payments/refunds", Map.of("invoice_id", invoice));

    assertThat(gateway.refunds()).hasSize(1);
    assertThat(eventsOf(text(refund, "id"))).containsExactly("refund.created", "refund.updated");
    assertThat(shop.events("payment.refunded")).hasSize(1);
    assertThat(shop.events("invoice.refunded")).hasSize(1);
  }

  @Test
  void twentyCopiesAtOnceSettleAChargeOnce() throws Exception {
    String subscription = renewingWith("pending", 1000);
    shop.advanceTo("2027-05-02");
    String key = gateway.lastCharge().key();
    gateway.set(key, "succeeded", 1000);

    assertThat(
            statusesOfConcurrent(
                20, n -> gateway.notify("event" + n % 4, "charge.updated", key, Map.of())))
        .containsOnly(200);

    soon().until(() -> text(latestInvoice(subscription), "status").equals("paid"));
    assertThat(eventsOf(key)).containsExactly("payment.succeeded");
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
  }

  @ParameterizedTest
  @CsvSource({
    "charge open lost",
    "charge lost open",
    "open charge lost",
    "open lost charge",
    "lost charge open",
    "lost open charge"
  })
  void aPaymentAndItsDisputeEndTheSameInEveryOrder(String order) {
    JsonNode intent = pay(gateway.customer(shop, "pending"), 1000, Map.of()).json();
    String key = text(intent, "latest_charge_id");
    gateway.set(key, "succeeded", 1000);

    for (String news : order.split(" ")) {
      ApiResponse answer =
          news.equals("charge")
              ? gateway.notify(news, "charge.updated", key, Map.of())
              : gateway.notify(
                  news,
                  "dispute.updated",
                  key,
                  Map.of("dispute", Map.of("id", "d1", "status", news, "reason", "fraudulent")));
      assertThat(answer.status()).isEqualTo(200);
    }

    soon()
        .untilAsserted(
            () ->
                assertThat(
                        table(shop.api().list("/v1/disputes"), "status", "amount_atom", "reason"))
                    .containsExactly("lost 1000 fraudulent"));
    assertThat(eventsOf(key)).containsExactly("payment.succeeded");
    assertThat(shop.events("dispute.created")).hasSize(1);
    assertThat(flagged()).containsExactly("dispute");
    assertThat(post("/v1/payments/refunds", Map.of("charge_id", key)).status()).isEqualTo(409);
  }
}
