package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A customer gets back what they paid for time that they did not use: no more, and no less. */
class CreditsIT extends BillingFixture {
  private static final Map<String, ?> SENT =
      Map.of("collection_method", "send_invoice", "net_d", 60);

  @ParameterizedTest
  @ValueSource(strings = {"create_prorations", "always_invoice"})
  void aDowngradeOfAPeriodThatIsNeverPaidCreditsNothing(String behavior) {
    TestSubscription story = monthly("2027-03-01", 3000);
    story.payWith("tok_insufficient_funds");
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(1000), behavior);
    story.on("2027-06-01");
    assertThat(story.shows("status")).isEqualTo("cancelled");
    assertThat(story.balances()).isEqualTo("{}");

    story.onInvoice(1, "/pay", "{'paid_out_of_band':true}");

    assertThat(story.balances()).isEqualTo("{\"USD\":1000}");
  }

  @Test
  void forgivingSentInvoicesLeavesNoNewDebt() {
    TestSubscription story = monthly("2027-04-01", 3000, SENT);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(1000), "always_invoice");
    story.on("2027-05-02");

    story.post("/cancel", "{'refund_option':'cancel_unpaid'}");

    assertThat(table(story.shop().invoices(story.id()), "total_amount_atom", "status"))
        .containsExactly("3000 void", "1000 void");
    assertThat(story.balances()).isEqualTo("{}");
  }

  @ParameterizedTest
  @CsvSource({"true, 2800, 200", "false, 2000, 1000"})
  void refundsAndCreditsTogetherStayWithinWhatWasPaid(boolean refundsFirst, long first, long rest) {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-16");
    Runnable refund =
        () ->
            story
                .shop()
                .api()
                .post(
                    "/v1/payments/refunds",
                    Map.of("invoice_id", text(story.invoice(0), "id"), "amount_atom", first));
    Runnable downgrade = () -> story.swapTo(story.shop().monthlyPrice(1000), "create_prorations");
    (refundsFirst ? refund : downgrade).run();
    (refundsFirst ? downgrade : refund).run();

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly(first + " succeeded", rest + " succeeded");
    assertThat(story.balances()).isEqualTo("{}");
  }

  @Test
  void aCreditSurvivesTheVoidingOfTheInvoiceThatCarriedIt() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(2000), "create_prorations");
    story.payWith("tok_insufficient_funds");
    story.on("2027-05-02");

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.balances()).isEqualTo("{\"USD\":500}");
  }

  @Test
  void aRestartBillsAPendingUpgradeOnlyForTheTimeItWasHeld() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(6000), "create_prorations");
    story.on("2027-04-21");
    story.changePlan(story.shop().monthlyPrice(9000), "now");
    story.on("2027-05-22");

    assertThat(story.lines(2)).containsExactly(9000L, -500L, 1000L);
  }

  @Test
  void addedTimeThatNeverBeginsIsNotBilled() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'2027-05-16T00:00:00Z','create_proration':true}");
    story.on("2027-04-11");
    story.post("/cancel", "{}");

    assertThat(story.charges()).hasSize(1);
  }

  @Test
  void aChangeInTheDraftHourChargesNothingEarly() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-05-01T00:10");
    story.swapTo(story.shop().monthlyPrice(1000), "always_invoice");
    assertThat(text(story.invoice(1), "status")).isEqualTo("draft");

    story.post("/cancel", "{}");

    assertThat(story.charges()).hasSize(1);
    assertThat(story.balances()).isEqualTo("{}");
  }

  @Test
  void aResumedPeriodCountsTowardAFixedTerm() {
    TestSubscription story = monthly("2027-04-01", 3000, Map.of("total_billing_cycles", 2));
    assertThat(story.shows("remaining_billing_cycles")).isEqualTo("2");
    assertRefused(
        story.changePlan(story.shop().price(9000, "USD", "year", 1), "now"),
        400,
        "items[0].price_id");
    story.on("2027-05-01T00:10");
    story.post("/pause", "{}");
    story.post("/resume", "{}");
    story.on("2027-08-01");

    assertThat(story.shows("cancelled_at", "remaining_billing_cycles")).isEqualTo("2027-06-01 0");
  }

  @Test
  void writingOffTheLastFailedInvoiceLetsBillingGoOn() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.shop().api().patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    story.payWith("tok_insufficient_funds");
    story.on("2027-06-16");
    story.payWith("tok_ok");

    story.onInvoice(1, "/mark-uncollectible", "{}");

    assertThat(story.shows("status")).isEqualTo("active");
    assertThat(story.invoices()).endsWith("2027-06-16 2027-07-01 1500 paid");
  }

  @Test
  void aCancellationOnADateCanBePreviewed() {
    TestSubscription story = monthly("2027-01-01", 3100);
    String body = "{'cancel_at':'2027-01-11T00:00:00Z','refund_option':'prorated','is_preview':%s}";
    assertThat(text(story.post("/schedule-cancellation", body, true), "refund_amount_atom"))
        .isEqualTo("2100");
    assertThat(story.shows("status", "cancel_at")).isEqualTo("active null");

    story.post("/schedule-cancellation", body, false);
    story.on("2027-01-12");

    assertThat(story.refunds()).containsExactly("2100 succeeded");
  }

  @Test
  void creditThatCouldNotFitTheBalanceIsRefused() {
    TestSubscription story = monthly("2027-04-01", 3000);
    Map<String, ?> item =
        Map.of("customer_id", story.customer(), "currency", "USD", "amount_atom", 1 - (1L << 53));
    story.shop().api().post("/v1/invoice-items", item);

    assertRefused(story.shop().api().send("POST", "/v1/invoice-items", item), 400, "amount_atom");
  }
}
