package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditUnusedIT extends ChangeFixture {
  @Test
  void aMonthsUnusedTimePaysTowardAYearWhichIsRefundedWhole() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-11");
    String yearly = story.shop().price(30000, "USD", "year", 1);
    assertThat(
            text(
                change(story, yearly, ",'is_preview':true").json(),
                "proration_amount_atom",
                "total_amount_atom"))
        .isEqualTo("-2000 28000");
    change(story, yearly, "");
    assertThat(story.lines(1)).containsExactly(30000L, -2000L);
    assertThat(story.invoices()).endsWith("2027-04-11 2028-04-11 28000 paid");
    assertThat(pendingAmounts(story)).isEmpty();

    story.post("/cancel", "{'refund_option':'prorated'}");
    assertThat(story.refunds()).containsExactly("28000 succeeded");
    assertThat(story.balances()).isEqualTo(json("{'USD':2000}"));
  }

  @Test
  void whatTheNewPlanDoesNotUseGoesToTheBalance() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-11");
    change(story, story.shop().monthlyPrice(500), "");
    assertThat(story.balances()).isEqualTo(json("{'USD':1500}"));
  }

  @Test
  void anUnpaidPeriodIsOwedOnlyForTheTimeThatWasUsed() {
    TestSubscription story = monthly("2027-03-01", 3000);
    story.payWith("tok_insufficient_funds");
    story.on("2027-04-04");
    story.payWith("tok_ok");
    change(story, story.shop().monthlyPrice(1500), "");
    assertThat(text(story.invoice(1), "due_amount_atom")).isEqualTo("300");
    story.on("2027-05-03");
    assertThat(collected(story)).isEqualTo(4800);
    assertThat(story.shows("status", "paid_through")).isEqualTo("active 2027-05-04");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void aDeclinedChangeCreditsNothing() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-11");
    story.payWith("tok_insufficient_funds");
    assertThat(change(story, story.shop().monthlyPrice(6000), "").status()).isEqualTo(402);
    assertThat(pendingAmounts(story)).isEmpty();
    story.payWith("tok_ok");
    change(story, story.shop().monthlyPrice(6000), "");
    assertThat(totals(story)).containsExactly("3000 paid", "4000 void", "4000 paid");
  }

  @Test
  void aPendingUpgradeIsPaidForOnlyUntilTheChange() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-11");
    story.swapTo(story.shop().monthlyPrice(6000), "create_prorations");
    story.on("2027-04-21");
    change(story, story.shop().monthlyPrice(9000), "");
    story.on("2027-05-22");
    assertThat(collected(story)).isEqualTo(1000 + 2000 + 9000 + 9000);
  }

  @Test
  void aRenewalThatIsStillADraftIsWithdrawnAndNotCredited() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-05-01T00:30");
    change(story, story.shop().monthlyPrice(6000), "");
    assertThat(totals(story)).containsExactly("3000 paid", "3000 void", "6000 paid");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void whatWasRefundedIsNotCreditedAgain() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story
        .shop()
        .api()
        .create(
            "/v1/credit-notes",
            json(
                "{'invoice_id':'%s','settlement':'refund','lines':[{'invoice_line_id':'%s','amount_atom':2500}]}",
                text(story.invoice(0), "id"), text(story.invoice(0), "lines.0.id")));
    story.on("2027-04-11");
    change(story, story.shop().monthlyPrice(6000), "");
    assertThat(totals(story)).endsWith("5500 paid");
  }

  @Test
  void theCreditFollowsTheDiscountAndTheTaxOfASentInvoice() {
    Sandbox shop = shop("2027-04-01");
    String coupon =
        shop.api()
            .create("/v1/coupons", json("{'name':'Half','percent_off':50,'duration':'once'}"));
    String rate = shop.api().create("/v1/tax-rates", json("{'name':'VAT','percent':20}"));
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            shop.monthlyPrice(3000),
            Map.of(
                "collection_method",
                "send_invoice",
                "coupon_id",
                coupon,
                "tax_rate_ids",
                List.of(rate)));
    story.on("2027-04-11");
    change(story, shop.monthlyPrice(6000), "");
    assertThat(table(shop.invoices(story.id()), "total_amount_atom", "due_amount_atom"))
        .containsExactly("1800 600", "7200 7200");
  }

  @Test
  void aMeteredItemIsKeptAndNeverDroppedUnasked() {
    TestSubscription story = monthly("2027-04-01", 3000);
    ApiClient api = story.shop().api();
    String calls =
        api.create(
            "/v1/prices",
            json(
                "{'product_id':'%s','currency':'USD','billing_interval':'month','meter_id':'%s','unit_amount_atom':10}",
                api.create("/v1/products", Map.of("name", "Calls")),
                api.create("/v1/meters", Map.of("name", "Calls"))));
    add(story, calls, "");
    String item = story.shows("items.1");
    story.on("2027-04-11");

    assertRefused(change(story, story.shop().price(30000, "USD", "year", 1), ""), 400, "items");
    change(story, story.shop().monthlyPrice(6000), "");
    assertThat(story.shows("items.1", "current_period_start")).isEqualTo(item + " 2027-04-11");
  }

  @ParameterizedTest
  @CsvSource({"2027-01-01, 0", "2026-01-01, 1"})
  void aRefundedYearIsNotGivenBackAgainTwoChangesLater(String start, int year) {
    TestSubscription story = changedTwice(start);
    assertThat(text(refundAll(story, year), "amount_atom")).isEqualTo("36500");

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("36500 succeeded", "6096 succeeded");
    assertThat(story.balances()).isEqualTo(json("{'USD':4500}"));
  }

  @Test
  void norByADowngrade() {
    TestSubscription story = changedTwice("2027-01-01");
    refundAll(story, 0);

    story.swapTo(story.shop().price(100, "USD", "year", 1), "always_invoice");

    assertThat(story.balances()).isEqualTo(json("{'USD':10596}"));
  }

  @Test
  void seatsThatWereNeverBilledAreNotCredited() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-02");
    resize(story, 100, "");
    String yearly = story.shop().price(30000, "USD", "year", 1);
    story.payWith("tok_insufficient_funds");

    assertThat(change(story, yearly, "").status()).isEqualTo(402);
    assertThat(pendingAmounts(story)).containsExactly("-2900", "290000");

    story.payWith("tok_ok");
    change(story, yearly, "");
    assertThat(totals(story)).containsExactly("3000 paid", "27100 void", "27100 paid");
    assertThat(pendingAmounts(story)).isEmpty();
    assertThat(story.balances()).isEqualTo("{}");
  }

  @Test
  void timeThatANewBillingDateTookOffIsStillCredited() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'2027-04-21T00:00:00Z','create_proration':true}");
    story.on("2027-04-11");

    change(story, story.shop().monthlyPrice(6000), "");

    assertThat(totals(story)).endsWith("4000 paid");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void thatTimeIsCreditedThoughAnInvoiceHasCreditedTheTimeAfterIt() {
    TestSubscription story = monthly("2027-04-01", 3000);
    String move = "{'next_billing_date':'%sT00:00:00Z','create_proration':true}";
    story.post("/reschedule-billing", move, "2027-04-21");
    add(story, story.shop().monthlyPrice(3000), ",'proration_behavior':'always_invoice'");
    story.post("/reschedule-billing", move, "2027-04-11");

    change(story, story.shop().monthlyPrice(9000), "");

    assertThat(totals(story)).containsExactly("3000 paid", "1000 paid", "5000 paid");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void thatTimeComesOffAnOpenInvoiceTogetherWithTheRest() {
    TestSubscription story = monthly("2027-03-01", 3000);
    story.patch("", "{'collection_method':'send_invoice'}");
    story.on("2027-04-02");
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'2027-04-21T00:00:00Z','create_proration':true}");
    story.on("2027-04-11");

    assertThat(change(story, story.shop().monthlyPrice(6000), "").status()).isEqualTo(200);

    assertThat(text(story.invoice(1), "status", "due_amount_atom")).isEqualTo("open 1000");
    assertThat(totals(story)).endsWith("6000 open");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void aCreditThatWaitsSharesWhatIsLeftWithOneThatIsPending() {
    TestSubscription story = monthly("2027-03-01", 3000);
    story.patch("", "{'collection_method':'send_invoice'}");
    story.on("2027-04-06");
    story.swapTo(story.shop().monthlyPrice(600), "create_prorations");
    story.on("2027-04-11");
    story.credit(1, 1000);

    change(story, story.shop().monthlyPrice(6000), "");

    assertThat(pendingAmounts(story).stream().mapToLong(Long::parseLong).sum()).isEqualTo(-2000);
  }

  @Test
  void aPendingCreditThatIsCutShortStaysWithinWhatIsLeft() {
    TestSubscription story = monthly("2027-04-01", 3000);
    refundAll(story, 0);
    story.on("2027-04-11");
    story.swapTo(story.shop().monthlyPrice(300), "create_prorations");
    story.on("2027-04-21");

    change(story, story.shop().monthlyPrice(6000), "");
    story.on("2027-05-22");

    assertThat(totals(story)).containsExactly("3000 paid", "6000 paid", "6000 paid");
  }

  @Test
  void anUpgradeThatWasPaidInTheDraftHourIsCredited() {
    TestSubscription story = upgradedInTheDraftHour();

    change(story, story.shop().price(60_000, "USD", "year", 1), "");

    assertThat(totals(story)).containsExactly("3100 paid", "3100 void", "3098 paid", "56902 paid");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void aPauseCreditsItToo() {
    TestSubscription story = upgradedInTheDraftHour();

    story.post("/pause", "{}");
    story.on("2027-05-10");
    story.post("/resume", "{}");

    assertThat(totals(story)).containsExactly("3100 paid", "3100 void", "3098 paid", "1302 paid");
  }

  @Test
  void whatTheBalancePaidOfTheUnusedTimeGoesBackThere() {
    TestSubscription story = monthly("2027-03-01", 3000);
    story
        .shop()
        .api()
        .create(
            "/v1/credit-notes",
            json(
                "{'invoice_id':'%s','settlement':'balance','lines':[{'invoice_line_id':'%s','amount_atom':1000}]}",
                text(story.invoice(0), "id"), text(story.invoice(0), "lines.0.id")));
    story.payWith("tok_insufficient_funds");
    story.on("2027-04-04");
    story.payWith("tok_ok");

    change(story, story.shop().monthlyPrice(1500), "");

    assertThat(totals(story)).containsExactly("3000 paid", "3000 paid", "1500 paid");
    assertThat(story.balances()).isEqualTo(json("{'USD':700}"));
    assertThat(story.shows("status", "paid_through")).isEqualTo("active 2027-05-04");
    assertThat(collected(story)).isEqualTo(4500);
  }

  @Test
  void aCreditOfMoreThanTheOpenInvoiceClosesItAndTheRestWaits() {
    TestSubscription story = yearly("2027-01-01", 36_500);
    story.on("2027-02-01");
    story.payWith("tok_insufficient_funds");
    resize(story, 3, ",'proration_behavior':'always_invoice'");
    story.payWith("tok_ok");

    change(story, story.shop().monthlyPrice(40_000), "");
    story.on("2027-03-02");

    assertThat(collected(story)).isEqualTo(3100 + 2 * 40_000);
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void payingForAYearThatWasCutShortDoesNotPayThroughItsOldEnd() {
    TestSubscription story = yearly("2026-01-01", 36_500);
    story.payWith("tok_insufficient_funds");
    story.on("2027-01-03");
    story.payWith("tok_ok");

    change(story, story.shop().monthlyPrice(3000), "");
    story.onInvoice(1, "/pay", "{}");

    assertThat(story.shows("paid_through")).isEqualTo("2027-02-03");
  }

  @Test
  void aNoteForTheWholeChangeLeavesTheOldPlansUnusedTimeToGiveBack() {
    TestSubscription story = yearly("2027-01-01", 36_500);
    story.on("2027-04-15");
    change(story, story.shop().price(73_200, "USD", "year", 1), "");
    story
        .shop()
        .api()
        .post(
            "/v1/credit-notes",
            Map.of("invoice_id", text(story.invoice(1), "id"), "settlement", "refund"));

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("47100 succeeded");
    assertThat(balance(story)).isEqualTo(26_100);
  }

  @Test
  void timeThatANewBillingDateTookOffIsCreditedThoughAnUpgradeCameBetween() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'2027-04-11T00:00:00Z','create_proration':true}");
    resize(story, 2, ",'payment_behavior':'only_if_paid'");

    change(story, story.shop().monthlyPrice(9000), "");

    assertThat(totals(story)).containsExactly("3000 paid", "1000 paid", "5000 paid");
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void payingAWrittenOffChangeAfterACancellationPaysOnlyForTheTimeThatWasUsed() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.patch("", "{'collection_method':'send_invoice'}");
    change(story, story.shop().monthlyPrice(9000), "");
    story.onInvoice(1, "/mark-uncollectible", "{}");
    story.on("2027-04-02");
    story.post("/cancel", "{'refund_option':'prorated'}");

    story.onInvoice(1, "/pay", "{}");

    assertThat(story.refunds()).containsExactly("6000 succeeded");
    assertThat(balance(story)).isEqualTo(2700);
  }

  /** The year 2027 costs 36500, and the changes on 11 and 21 January 4500 and 6096. */
  private TestSubscription changedTwice(String start) {
    TestSubscription story = yearly(start, 36_500);
    story.on("2027-01-11");
    change(story, story.shop().price(40_000, "USD", "year", 1), "");
    story.on("2027-01-21");
    change(story, story.shop().price(45_000, "USD", "year", 1), "");
    return story;
  }

  private TestSubscription upgradedInTheDraftHour() {
    TestSubscription story = monthly("2027-04-01", 3100);
    story.on("2027-05-01T00:30");
    resize(story, 2, ",'payment_behavior':'only_if_paid'");
    return story;
  }
}
