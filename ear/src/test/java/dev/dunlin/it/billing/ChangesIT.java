package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.Sandbox.utc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ChangesIT extends BillingFixture {
  @Test
  void anUpgradeAtHalfTimeIsProratedOnTheNextInvoiceAsAnnounced() {
    TestSubscription story = upgraded("create_prorations");
    JsonNode preview = story.shop().api().get(story.path() + "/preview");
    story.on("2027-05-02");
    assertThat(story.lines(1)).containsExactly(2000L, -500L, 1000L);
    assertThat(text(story.invoice(1), "lines.1.proration_details.explanation"))
        .contains("30 days", "10.00 USD", "15 days", "5.00 USD");
    assertThat(text(preview, "period_start", "total_amount_atom")).isEqualTo("2027-05-01 2500");
    assertThat(
            table(story.shop().events("invoice.upcoming"), "created_at", "data.total_amount_atom"))
        .containsExactly("2027-04-28 2500");
  }

  @Test
  void alwaysInvoiceChargesTheDifferenceAtOnce() {
    TestSubscription story = upgraded("always_invoice");
    assertThat(story.lines(1)).containsExactly(-500L, 1000L);
    assertThat(story.charges()).endsWith("2027-04-16 500 succeeded");
  }

  @Test
  void aCreditIsForWhatWasBilledAndNotForWhatWasHeld() {
    TestSubscription story = upgraded("none");
    assertThat(story.shop().api().list("/v1/invoice-items")).isEmpty();
    story.swapTo(story.shop().monthlyPrice(4000), "always_invoice");
    assertThat(story.lines(1)).containsExactly(-500L, 2000L);
  }

  @Test
  void aDowngradeLeavesCreditThatTheRenewalUses() {
    TestSubscription story = monthly("2027-04-01", 2000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(1000), "always_invoice");
    assertThat(story.balances()).isEqualTo(json("{'USD':500}"));
    story.on("2027-05-02");
    assertThat(
            text(story.invoice(2), "total_amount_atom", "balance_applied_atom", "paid_amount_atom"))
        .isEqualTo("1000 500 500");
  }

  @Test
  void aSecondProrationStillDividesByTheWholeQuarter() {
    Sandbox shop = shop("2024-04-01");
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.price(910, "USD", "month", 3), Map.of());
    story.on("2024-05-20");
    story.swapTo(shop.price(9100, "USD", "month", 3), "always_invoice");
    assertThat(story.lines(1)).containsExactly(-420L, 4200L);
    story.on("2024-05-30");
    story.post("/cancel", "{'refund_option':'prorated'}");
    assertThat(story.refunds()).containsExactly("3200 succeeded");
  }

  @Test
  void aPlanChangeNowChargesInFullAndRestartsThePeriod() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-16");
    assertThat(
            text(
                story.changePlan(story.shop().price(9000, "USD", "year", 1), "now").json(),
                "billing_interval",
                "pending_change"))
        .isEqualTo("year null");
    story.on("2027-06-01");
    assertThat(story.invoices()).hasSize(2).endsWith("2027-04-16 2028-04-16 9000 paid");
    assertThat(
            table(
                story.shop().events("subscription.plan_changed"),
                "previous_data.billing_interval",
                "data.billing_interval"))
        .containsExactly("month year");
  }

  @Test
  void aDeclinedPlanChangeLeavesTheSubscriptionAsItWas() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.payWith("tok_insufficient_funds");
    JsonNode before = story.shop().subscription(story.id());
    assertThat(story.changePlan(story.shop().monthlyPrice(2000), "now").status()).isEqualTo(402);
    story.payWith("tok_ok");
    story.on("2027-04-30");
    assertThat(story.shop().subscription(story.id())).isEqualTo(before);
    story.on("2027-05-02");
    assertThat(story.charges())
        .containsExactly(
            "2027-04-01 1000 succeeded",
            "2027-04-01 2000 failed",
            "2027-05-01T01:00:00Z 1000 succeeded");
  }

  @Test
  void aPlanChangeInFlightHoldsOtherChangesAndTheRenewal() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-30");
    story.payWith("tok_pending");
    assertThat(
            text(
                story.changePlan(story.shop().monthlyPrice(2000), "now").json(),
                "pending_change.effective",
                "current_period_end"))
        .isEqualTo("now 2027-05-01");
    assertThat(story.send("POST", "/pause", "{}").status()).isEqualTo(409);
    story.on("2027-05-03");
    assertThat(story.invoices())
        .containsExactly("2027-04-01 2027-05-01 1000 paid", "2027-04-30 2027-05-30 2000 paid");
    assertThat(story.shows("pending_change", "current_period_end")).isEqualTo("null 2027-05-30");
  }

  @Test
  void aWaitingPlanChangeIsReplacedAppliedDroppedOrOutranked() {
    TestSubscription story = monthly("2027-04-01", 1000);
    String small = story.shop().monthlyPrice(300);
    story.changePlan(small, "period_end");
    story.changePlan(story.shop().monthlyPrice(600), "period_end");
    story.on("2027-05-02");
    story.changePlan(small, "period_end");
    story.shop().api().delete(story.path() + "/pending-change");
    story.on("2027-06-02");
    story.changePlan(small, "period_end");
    story.patch("", "{'cancel_at_period_end':true}");
    story.on("2027-07-02");
    assertThat(table(story.shop().invoices(story.id()), "total_amount_atom"))
        .containsExactly("1000", "600", "600");
    assertThat(story.shop().events("subscription.plan_change_scheduled")).hasSize(4);
    assertThat(story.shows("cancelled_at", "cancellation_reason"))
        .isEqualTo("2027-07-01 period_end");
  }

  @ParameterizedTest
  @CsvSource({"2027-04-21, true, 2000", "2027-05-11, true, 4000", "2027-05-11, false, 3000"})
  void reschedulingMovesTheAnchorAndMayProrate(String date, boolean prorates, String total) {
    TestSubscription story = monthly("2027-04-01", 3000);
    reschedule(story, date, prorates);
    story.on("2027-05-12");
    assertThat(text(story.invoice(1), "period_start", "total_amount_atom"))
        .isEqualTo(date + " " + total);
  }

  @Test
  void timeThatIsAddedCutOffAndAddedAgainIsBilledOnce() {
    TestSubscription story = monthly("2027-04-01", 3000);
    for (String date : List.of("2027-05-11", "2027-04-21", "2027-05-06")) {
      reschedule(story, date, true);
    }
    story.on("2027-05-07");
    assertThat(text(story.invoice(1), "total_amount_atom")).isEqualTo("3500");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PATCH | /items              | 'items':[{'price_id':'NEW'}],'proration_behavior':'always_invoice' | 1000 0
      POST  | /change-plan        | 'items':[{'price_id':'NEW'}],'effective':'now'                     | 2000 0
      POST  | /cancel             | 'refund_option':'prorated'                                         | 0 500
      POST  | /reschedule-billing | 'next_billing_date':'2027-04-20T00:00:00Z','create_proration':true | 0 0
      """)
  void aPreviewStoresNothingAndEqualsTheRealCall(
      String method, String action, String fields, String chargedAndRefunded) {
    TestSubscription story = monthly("2027-04-01", 1000);
    String body = fields.replace("NEW", story.shop().monthlyPrice(2000));
    story.on("2027-04-16");
    List<List<JsonNode>> before = story.everything();
    JsonNode preview = story.send(method, action, "{%s,'is_preview':true}", body).json();
    assertThat(story.everything()).isEqualTo(before);
    assertThat(text(preview, "total_amount_atom", "refund_amount_atom"))
        .isEqualTo(chargedAndRefunded);

    JsonNode real = story.send(method, action, "{%s}", body).json();
    List<JsonNode> charges = story.shop().charges(story.id());
    long charged =
        charges.stream().skip(1).mapToLong(charge -> charge.required("amount_atom").asLong()).sum();
    assertThat(charged + " " + text(charges.get(0), "refunded_amount_atom"))
        .isEqualTo(chargedAndRefunded);
    assertThat(text(real, "status", "current_period_end"))
        .isEqualTo(text(preview, "subscription.status", "subscription.current_period_end"));
  }

  @Test
  void aPlanChangeInTheDraftHourReplacesTheRenewal() {
    TestSubscription story = upgraded("create_prorations");
    story.on("2027-05-01T00:30");
    story.changePlan(story.shop().monthlyPrice(5000), "now");
    story.on("2027-06-02");
    assertThat(table(story.shop().invoices(story.id()), "total_amount_atom", "status"))
        .containsExactly("1000 paid", "2500 void", "5000 paid", "5500 paid");
  }

  private TestSubscription upgraded(String behavior) {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(2000), behavior);
    return story;
  }

  private static void reschedule(TestSubscription story, String date, boolean prorates) {
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'%s','create_proration':%s}",
        utc(date),
        prorates);
  }
}
