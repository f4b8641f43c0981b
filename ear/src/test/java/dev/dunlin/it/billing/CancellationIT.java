package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CancellationIT extends BillingFixture {
  @ParameterizedTest
  @CsvSource({
    "USD, none, 0",
    "USD, cancel_unpaid, 0",
    "USD, full, 3100",
    "USD, prorated, 2100",
    "JPY, prorated, 2100",
    "KWD, prorated, 2100"
  })
  void cancelledOn11January(String currency, String option, long refund) {
    Sandbox shop = shop("2027-01-01");
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.price(3100, currency, "month", 1), Map.of());
    story.on("2027-01-11");
    story.post("/cancel", "{'refund_option':'%s'}", option);
    story.on("2027-03-01");
    assertThat(table(shop.charges(story.id()), "currency", "amount_atom", "refunded_amount_atom"))
        .containsExactly(currency + " 3100 " + refund);
    assertThat(text(story.invoice(0), "status", "paid_amount_atom", "due_amount_atom"))
        .isEqualTo("paid " + (3100 - refund) + " 0");
    assertThat(story.moves("subscription.cancelled"))
        .containsExactly("2027-01-11 active cancelled api_key");
  }

  @ParameterizedTest
  @CsvSource({"none, open", "cancel_unpaid, void", "full, void", "prorated, void"})
  void cancellingDuringDunningStopsTheRetries(String option, String invoiceStatus) {
    TestSubscription story = renewedWith("tok_insufficient_funds");
    story.post("/cancel", "{'refund_option':'%s'}", option);
    story.on("2027-06-02");
    assertThat(story.charges()).hasSize(2);
    assertThat(story.refunds()).isEmpty();
    assertThat(story.invoices()).endsWith("2027-05-01 2027-06-01 1000 " + invoiceStatus);
  }

  @Test
  void deletingTheCustomerStopsTheRetries() {
    TestSubscription story = renewedWith("tok_insufficient_funds");
    story.shop().api().delete("/v1/customers/" + story.customer());
    story.on("2027-06-02");
    assertThat(story.charges()).hasSize(2);
    assertThat(story.shows("status")).isEqualTo("cancelled");
  }

  @Test
  void theDraftIsVoidedAndPendingProrationsGoOnAFinalInvoice() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(2000), "create_prorations");
    story.on("2027-05-01T00:30");
    story.post("/cancel", "{}");
    assertThat(table(story.shop().invoices(story.id()), "total_amount_atom", "status"))
        .containsExactly("1000 paid", "2500 void", "500 paid");
  }

  @Test
  void aRefundComesFromTheNewestChargeFirst() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(2000), "always_invoice");
    story.on("2027-04-19");
    story.post("/cancel", "{'refund_option':'prorated'}");
    assertThat(table(story.shop().charges(story.id()), "amount_atom", "refunded_amount_atom"))
        .containsExactly("1000 300", "500 500");
  }

  @Test
  void aProratedRefundIsMoneyBackAlsoWhileProrationsArePending() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(2000), "create_prorations");
    story.on("2027-04-19");
    story.post("/cancel", "{'refund_option':'prorated'}");
    // 15 days at 1000 and 3 at 2000 cost 700, of the 1000 that was paid.
    assertThat(story.refunds()).containsExactly("300 succeeded");
    assertThat(story.charges()).hasSize(1);
    assertThat(story.balances()).isEqualTo("{}");
  }

  @Test
  void plannedCancellationsCanBeUndoneAndOneOnADateRefunds() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.patch("", "{'cancel_at_period_end':true}");
    story.patch("", "{'cancel_at_period_end':false}");
    story.post("/schedule-cancellation", "{'cancel_at':'2027-04-10T00:00:00Z'}");
    story.shop().api().delete(story.path() + "/scheduled-cancellation");
    story.on("2027-05-02");
    story.post(
        "/schedule-cancellation",
        "{'cancel_at':'2027-06-21T00:00:00Z','refund_option':'prorated','reason':'customer_action',"
            + "'cancellation_details':{'comment':'Too dear','feedback':'too_expensive','reason_code':'P1'}}");
    story.on("2027-07-02");
    assertThat(story.refunds()).containsExactly("1000 succeeded");
    assertThat(
            story.shows(
                "cancelled_at",
                "cancellation_reason",
                "cancellation_details.feedback",
                "cancellation_details.reason_code"))
        .isEqualTo("2027-06-21 customer_action too_expensive P1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tok_pending", "tok_lost_answer"})
  void aChargeThatSucceedsAfterTheCancellationIsRecordedAndShown(String token) throws SQLException {
    TestSubscription story = renewedWith(token);
    story.post("/cancel", "{'refund_option':'cancel_unpaid'}");
    if (token.equals("tok_lost_answer")) {
      bringForward(story.shop(), "look_up_charge");
    }
    story.on("2027-05-04");
    patiently()
        .until(() -> text(story.invoice(1), "status", "paid_amount_atom"), "paid 1000"::equals);
    assertThat(story.shows("status")).isEqualTo("cancelled");
    assertThat(deployed().operator().list("/v1/findings?account_id=" + story.shop().id()))
        .singleElement()
        .asString()
        .contains("paid_after_cancellation");
  }

  @Test
  void whatWasPaidOutOfBandComesBackAsCredit() {
    TestSubscription story = renewedWith("tok_insufficient_funds");
    story.onInvoice(1, "/pay", "{'paid_out_of_band':true}");
    story.post("/cancel", "{'refund_option':'full'}");
    assertThat(story.refunds()).isEmpty();
    assertThat(story.balances()).contains("1000");
  }

  private TestSubscription renewedWith(String token) {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.payWith(token);
    story.on("2027-05-01T01:00");
    return story;
  }
}
