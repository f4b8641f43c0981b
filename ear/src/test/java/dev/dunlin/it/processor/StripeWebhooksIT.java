package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StripeWebhooksIT extends ProcessorFixture {
  private final StripeAccount stripe = new StripeAccount(shop);
  private final FakeStripe fake = stripe.fake;
  private final String customer = newCustomer();

  @AfterEach
  void stop() {
    fake.close();
  }

  @Test
  void aSignedWebhookSettlesAPendingChargeWhateverTheOrder() {
    stripe.payWith(customer, "pending");
    String intent = pay(customer);
    fake.book().approve(text(onlyCharge(), "processor_charge_id"));
    List<String> newestFirst = new ArrayList<>(fake.events("payment_intent."));
    Collections.reverse(newestFirst);
    assertThat(deliver(newestFirst.get(0), "whsec_another")).isBetween(400, 401);

    deliver(newestFirst);
    deliver(newestFirst);

    eventually().until(() -> status(intent).equals("succeeded"));
    assertThat(shop.events("payment.succeeded")).hasSize(1);
    assertThat(fake.book().taken()).containsExactly(2500L);
  }

  @Test
  void aCardSavedOnStripesPageBecomesTheDefaultAndThePageIsInNoEvent() {
    stripe.payWith(customer, "stolen_card");
    JsonNode session =
        api.post(
            stripe.path() + "/setup-sessions",
            Map.of("customer_id", customer, "success_url", "https://example.com/saved"));
    assertThat(text(session, "url")).startsWith("https://checkout.example.com/");

    fake.customers().completeSetup(text(session, "id"), "1881");
    deliver(fake.events("checkout."));

    eventually().until(() -> api.list("/v1/payment-methods").size() == 2);
    assertThat(status(pay(customer))).isEqualTo("succeeded");
    assertThat(fake.customers().count()).isOne();
    assertThat(api.list("/v1/events").toString()).doesNotContain(text(session, "url"));
  }

  @Test
  void reconciliationMakesUpARefundAndADisputeWhoseWebhooksNeverCame() {
    stripe.payWith(customer, "ok");
    pay(customer);
    String atStripe = text(onlyCharge(), "processor_charge_id");
    String refund = fake.book().refundInDashboard(atStripe, 600);
    String dispute = fake.book().dispute(atStripe);

    reconcile();
    eventually().until(() -> disputes().equals(List.of(dispute + " open")));
    fake.book().closeDispute(dispute, "won");
    deliver(fake.events("refund."));
    reconcile();

    eventually().until(() -> disputes().equals(List.of(dispute + " won")));
    assertThat(
            table(api.list("/v1/payments/refunds"), "processor_refund_id", "amount_atom", "status"))
        .containsExactly(refund + " 600 succeeded");
    assertThat(fake.book().refunded()).containsExactly(600L);
  }

  @Test
  void aRefundThatFailsAfterItSucceededIsTakenBack() {
    stripe.payWith(customer, "ok");
    JsonNode refund = api.post("/v1/payments/refunds", Map.of("payment_intent_id", pay(customer)));
    assertThat(text(onlyCharge(), "refunded_amount_atom")).isEqualTo("2500");

    fake.book().moveRefund(text(refund, "processor_refund_id"), "failed");
    deliver(fake.events("refund.failed"));

    eventually().until(() -> text(onlyCharge(), "refunded_amount_atom").equals("0"));
    assertThat(table(api.list("/v1/payments/refunds"), "status", "failure_code"))
        .containsExactly("failed expired_or_canceled_card");
  }

  private List<String> disputes() {
    return table(api.list("/v1/disputes"), "processor_dispute_id", "status");
  }

  private void deliver(List<String> events) {
    assertThat(events.stream().map(event -> deliver(event, FakeStripe.WEBHOOK_SECRET)))
        .containsOnly(200);
  }

  private int deliver(String event, String secret) {
    return FakeStripe.deliver(event, text(stripe.processor, "webhook_url"), secret);
  }
}
