package dev.dunlin.it.dunning;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetriesIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-02-20");

  @AfterEach
  void audit() {
    shop.assertSound();
  }

  @Test
  void explicitTimesAndPastDueAtTheThirdFailure() {
    Debtor debtor = declined();
    debtor.under("'retry_offsets_hours':[24,72,168],'past_due_after_failures':3");

    debtor.on("2027-03-20");

    assertThat(debtor.charges())
        .containsExactly(
            "2027-03-01 failed", "2027-03-02 failed", "2027-03-04 failed", "2027-03-08 failed");
    assertThat(table(shop.events("subscription.past_due"), "created_at"))
        .containsExactly("2027-03-04");
    assertThat(debtor.shows("cancelled_at")).isEqualTo("2027-03-08");
  }

  @ParameterizedTest
  @CsvSource({
    "cancel, mark_uncollectible, cancelled uncollectible, cancelled, has been cancelled",
    "leave_active, leave_open, past_due open, active, We will not try again.",
    "mark_unpaid, mark_uncollectible, unpaid uncollectible, active, has been suspended",
    "pause, leave_open, paused open, active, has been paused",
    "pause, mark_uncollectible, paused uncollectible, active, has been paused"
  })
  void eachEndAndWhatALaterPaymentDoes(
      String action, String invoiceEnd, String ended, String afterPaying, String told) {
    Debtor debtor = declined();
    debtor.under(
        json(
            "'max_retries':1,'termination_action':'%s','invoice_status_on_failure':'%s'",
            action, invoiceEnd));
    debtor.on("2027-03-20");
    assertThat(debtor.shows("status") + " " + debtor.invoice("status")).isEqualTo(ended);
    assertThat(text(debtor.latestEmail(), "text")).contains(told);

    assertThat(debtor.onInvoice("/pay", "{}").status()).isEqualTo(402);
    assertThat(debtor.shows("status") + " " + debtor.invoice("status")).isEqualTo(ended);
    shop.payWith(debtor.customer(), "tok_ok");
    debtor.onInvoice("/pay", "{}");

    assertThat(debtor.shows("status") + " " + debtor.invoice("status"))
        .isEqualTo(afterPaying + " paid");
  }

  @Test
  void aPauseBillsNothingUntilThePaymentAndThenTheRestOfThePeriod() {
    Debtor debtor = declined();
    debtor.under("'max_retries':1,'termination_action':'pause'");
    debtor.on("2027-04-16");
    shop.payWith(debtor.customer(), "tok_ok");
    debtor.onInvoice("/pay", "{}");
    debtor.on("2027-05-02");

    assertThat(
            table(
                shop.invoices(debtor.subscription()),
                "period_start",
                "total_amount_atom",
                "status"))
        .containsExactly(
            "2027-02-20 0 paid",
            "2027-03-01 1000 paid",
            "2027-04-16 500 paid",
            "2027-05-01 1000 paid");
    assertThat(table(shop.events("subscription.resumed"), "created_at"))
        .containsExactly("2027-04-16");
  }

  @Test
  void aPaymentDoesNotEndAPauseThatWasAskedFor() {
    Debtor debtor = declined();
    debtor.under("'past_due_after_failures':3");
    debtor.on("2027-03-01");
    shop.api().post("/v1/subscriptions/" + debtor.subscription() + "/pause", "{}");

    debtor.onInvoice("/pay", "{'paid_out_of_band':true}");

    assertThat(debtor.shows("status") + " " + debtor.invoice("status")).isEqualTo("paused paid");
  }

  @Test
  void retriesFollowTheCustomersMethodsAsTheyChange() {
    Debtor debtor = declined();
    debtor.under("'retry_interval_hours':24");
    String first =
        text(shop.api().get("/v1/customers/" + debtor.customer()), "default_payment_method_id");
    debtor.on("2027-03-01");
    String second = shop.payWith(debtor.customer(), "tok_insufficient_funds:2");
    debtor.on("2027-03-02");
    shop.api()
        .patch("/v1/customers/" + debtor.customer(), Map.of("default_payment_method_id", first));
    debtor.on("2027-03-03");
    shop.api().delete("/v1/payment-methods/" + first);
    debtor.on("2027-03-04");
    shop.api().delete("/v1/payment-methods/" + second);
    debtor.on("2027-03-07");
    assertThat(debtor.invoice("dunning.status")).isEqualTo("update_payment_method");
    assertThat(text(debtor.latestEmail(), "created_at", "text"))
        .startsWith("2027-03-05")
        .contains("until you add a new payment method");

    String third = shop.payWith(debtor.customer(), "tok_ok");
    debtor.on("2027-03-08");

    assertThat(table(shop.charges(debtor.subscription()), "payment_method_id"))
        .containsExactly(first, second, first, second, third);
    assertThat(debtor.invoice("status", "dunning.status")).isEqualTo("paid completed");
  }

  @Test
  void cancellingStopsRetriesAndEmailsAndLeavesTheInvoiceOwed() {
    Debtor debtor = declined();
    debtor.on("2027-03-01");
    shop.api().post("/v1/subscriptions/" + debtor.subscription() + "/cancel", "{}");

    debtor.on("2027-04-15");

    assertThat(debtor.charges()).hasSize(1);
    assertThat(debtor.emails()).hasSize(1);
    assertThat(debtor.invoice("status", "dunning.status")).isEqualTo("open stopped");
  }

  @Test
  void anOutageUsesNoRetrySendsNoEmailAndCancelsNobody() throws IOException {
    try (DecliningGateway gateway = new DecliningGateway()) {
      Debtor debtor = gateway.debtor(shop);
      debtor.under("'max_retries':3,'retry_interval_hours':24");
      debtor.on("2027-03-01");
      gateway.setDown(true);
      debtor.on("2027-03-12");
      assertThat(debtor.shows("status", "failure_count")).isEqualTo("past_due 1");
      assertThat(debtor.emails()).containsExactly("2027-03-01 payment_failed");

      gateway.setDown(false);
      Database.of(deployed())
          .run(
              "update due_work set due_at = now() where account_id = ? and kind = 'look_up_charge'",
              shop.id());
      patiently().until(() -> debtor.shows("failure_count"), "2"::equals);
      assertThat(debtor.invoice("dunning.next_retry_at")).isEqualTo("2027-03-13");
      debtor.on("2027-03-20");

      assertThat(debtor.charges()).hasSize(4);
      assertThat(debtor.shows("cancelled_at")).isEqualTo("2027-03-14");
    }
  }

  private Debtor declined() {
    return Debtor.paying(shop, "tok_insufficient_funds");
  }
}
