package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A charge that fails after it had succeeded pays nothing, and what it paid is owed again. */
@Order(1)
class ReturnedMoneyIT extends MoneyFixture {
  private static final String[] OWED = {"status", "paid_amount_atom", "due_amount_atom"};

  private final String customer = gateway.customer(shop, "ok");
  private final String price = shop.monthlyPrice(1000);

  @Test
  void aReturnedRenewalIsOwedAgainAndItsRetryPaysIt() {
    TestSubscription story = subscribe(Map.of());
    story.on("2027-05-04");
    String charge = lastCharge();
    assertThat(journal("payment")).contains("2027-05-01 cash 1000 0");

    turns(charge, "failed");
    notice(charge);

    assertThat(text(story.invoice(1), OWED)).isEqualTo("open 0 1000");
    assertThat(story.invoice(1).required("paid_at").isNull()).isTrue();
    assertThat(story.shows("status", "paid_through")).isEqualTo("past_due 2027-05-01");
    assertThat(eventsOf(charge)).containsExactly("payment.succeeded", "payment.failed");
    assertThat(eventsOf(text(story.invoice(1), "id")))
        .endsWith("invoice.paid", "invoice.updated", "invoice.payment_failed");
    assertThat(flagged()).containsExactly("payment_returned");
    assertThat(journal("correction"))
        .containsExactlyInAnyOrder("2027-05-04 cash 0 1000", "2027-05-04 receivables 1000 0");
    assertThat(gateway.charges()).hasSize(2);

    story.on("2027-05-31");

    assertThat(text(story.invoice(1), OWED)).isEqualTo("paid 1000 0");
    assertThat(story.shows("status", "paid_through")).isEqualTo("active 2027-06-01");
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
  }

  @Test
  void aReturnedFirstPaymentIsDunnedToTheEnd() {
    TestSubscription story = subscribe(Map.of());
    story.on("2027-04-04");
    declineFromNowOn();

    turns(lastCharge(), "failed");
    assertThat(story.shows("status")).isEqualTo("past_due");
    story.on("2027-05-02");

    assertThat(story.shows("status")).isEqualTo("cancelled");
    assertThat(table(shop.invoices(story.id()), "status")).containsExactly("uncollectible");
  }

  @Test
  void debitsThatAreAllReturnedUseUpOneCycle() {
    TestSubscription story = subscribe(Map.of());
    turns(lastCharge(), "failed");
    int retries = story.invoice(0).at("/dunning/retry_times").size();

    for (int retry = 0; retry < retries; retry++) {
      story.on(story.invoice(0).at("/dunning/next_retry_at").asString());
      assertThat(text(story.invoice(0), "status")).isEqualTo("paid");
      turns(lastCharge(), "failed");
    }
    story.on("2027-04-30T12:00");

    assertThat(story.shows("status")).isEqualTo("cancelled");
    assertThat(gateway.charges()).hasSize(1 + retries);
  }

  @Test
  void aReturnedChargeThatIsPresentedAgainPaysWithNoRetry() {
    TestSubscription story = subscribe(Map.of());
    String charge = lastCharge();
    turns(charge, "failed");
    shop.assertSound();

    turns(charge, "succeeded");
    story.on("2027-04-30");

    assertThat(text(story.invoice(0), OWED)).isEqualTo("paid 1000 0");
    assertThat(story.shows("status")).isEqualTo("active");
    assertThat(gateway.charges()).hasSize(1);
    assertThat(flagged()).isEmpty();
  }

  @Test
  void anOldFailureThatIsOvertakenByTheSuccessReversesNothing() {
    String subscription = declinedInMay();
    String charge = lastCharge();
    gateway.duringNextLookUp(() -> reconcileAs(charge, "succeeded"));

    notice(charge);
    notice(charge);
    shop.advanceTo("2027-05-31");

    assertThat(eventsOf(charge)).containsExactly("payment.failed", "payment.succeeded");
    assertThat(text(latestInvoice(subscription), OWED)).isEqualTo("paid 1000 0");
    assertThat(gateway.charges()).hasSize(2);
    assertThat(flagged()).isEmpty();
  }

  @Test
  void aReturnThatIsOvertakenByTheSuccessIsAskedAboutAgain() {
    String subscription = declinedInMay();
    String charge = lastCharge();
    gateway.duringNextLookUp(
        () -> {
          reconcileAs(charge, "succeeded");
          gateway.set(charge, "failed", 1000);
        });

    notice(charge);

    assertThat(eventsOf(charge))
        .containsExactly("payment.failed", "payment.succeeded", "payment.failed");
    assertThat(text(latestInvoice(subscription), OWED)).isEqualTo("open 0 1000");
  }

  @Test
  void anOldSuccessThatIsOvertakenByTheReturnPaysNothing() {
    TestSubscription story = subscribe(Map.of());
    String charge = lastCharge();
    gateway.duringNextLookUp(() -> turns(charge, "failed"));

    assertThat(reconcile()).containsExactly("not_compared");

    assertThat(eventsOf(charge)).containsExactly("payment.succeeded", "payment.failed");
    assertThat(text(story.invoice(0), OWED)).isEqualTo("open 0 1000");
  }

  @Test
  void aReturnIsNotLostWhileTheGatewayIsDown() {
    TestSubscription story = subscribe(Map.of());
    gateway.set(lastCharge(), "failed", 1000);
    gateway.setDown(true);
    int calls = gateway.calls();

    gateway.notify("returned", "charge.updated", lastCharge(), Map.of());
    soon().until(() -> gateway.calls() > calls + 1);
    gateway.setDown(false);
    noticesAreProcessed();

    assertThat(text(story.invoice(0), OWED)).isEqualTo("open 0 1000");
  }

  @Test
  void aSurplusLeavesTheBalanceWithItsCharge() {
    String subscription = declinedInMay();
    String late = lastCharge();
    credit(latestInvoice(subscription), 300, "balance");
    turns(late, "succeeded");
    shop.assertSound();

    turns(late, "failed");

    assertThat(text(latestInvoice(subscription), OWED)).isEqualTo("open 0 700");
    assertThat(balanceOf(subscription)).isZero();
    assertThat(flagged()).containsExactly("payment_returned");
    gateway.payWith(shop, customerOf(subscription), "ok");
    shop.advanceTo("2027-05-31");
    assertThat(gateway.taken()).containsExactly(1000L, 700L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ofTwoChargesForOneInvoiceTheOneThatIsLeftPaysIt(boolean returnsTheSurplus) {
    String subscription = declinedInMay();
    String late = lastCharge();
    gateway.payWith(shop, customerOf(subscription), "ok");
    shop.advanceTo("2027-05-02");
    String retry = lastCharge();
    turns(late, "succeeded");
    shop.assertSound();

    turns(returnsTheSurplus ? late : retry, "failed");
    shop.advanceTo("2027-05-31");

    JsonNode invoice = latestInvoice(subscription);
    assertThat(text(invoice, OWED)).isEqualTo("paid 1000 0");
    assertThat(balanceOf(subscription)).isZero();
    assertThat(gateway.charges()).hasSize(3);
    assertThat(text(refund("invoice_id", text(invoice, "id"), Map.of()).json(), "charge_id"))
        .isEqualTo(returnsTheSurplus ? retry : late);
  }

  @Test
  void whatTheBalancePaidStaysPaidUntilTheInvoiceIsVoided() {
    TestSubscription story = subscribe(Map.of());
    credit(story.invoice(0), 400, "balance");
    story.on("2027-05-04");

    turns(lastCharge(), "failed");
    assertThat(text(story.invoice(1), OWED)).isEqualTo("open 0 600");
    shop.assertSound();
    story.onInvoice(1, "/void", "{}");

    assertThat(balanceOf(story.id())).isEqualTo(400);
  }

  @Test
  void aBookedChangeSurvives() {
    TestSubscription story = subscribe(Map.of());
    assertThat(story.changePlan(shop.monthlyPrice(2400), "period_end").status()).isEqualTo(200);

    turns(lastCharge(), "failed");
    story.on("2027-05-02");

    assertThat(gateway.taken()).containsExactly(1000L, 2400L);
  }

  @Test
  void aPauseHoldsTheRetriesBack() {
    TestSubscription story = subscribe(Map.of());
    story.post("/pause", "{'pause_behavior':'pause_immediately'}");

    turns(lastCharge(), "failed");
    story.on("2027-04-20");
    assertThat(story.shows("status")).isEqualTo("paused");
    assertThat(gateway.charges()).hasSize(1);
    story.post("/resume", "{}");
    story.on("2027-04-21");

    assertThat(story.shows("status")).isEqualTo("active");
    assertThat(gateway.taken()).containsExactly(1000L);
  }

  @Test
  void aCancelledSubscriptionIsOwedForButNotChargedAgain() {
    TestSubscription story = subscribe(Map.of());
    story.on("2027-05-04");
    story.post("/cancel", "{}");

    turns(lastCharge(), "failed");
    story.on("2027-07-01");

    assertThat(text(story.invoice(1), OWED)).isEqualTo("open 0 1000");
    assertThat(story.shows("status")).isEqualTo("cancelled");
    assertThat(gateway.charges()).hasSize(2);
  }

  @Test
  void aPaidPeriodIsNotLostOverAnEarlierOne() {
    TestSubscription story = subscribe(Map.of());
    String april = lastCharge();
    story.on("2027-05-02");
    declineFromNowOn();

    turns(april, "failed");
    story.on("2027-05-31T12:00");

    assertThat(table(shop.invoices(story.id()), "status")).containsExactly("uncollectible", "paid");
    assertThat(story.shows("status", "paid_through")).isEqualTo("active 2027-06-01");
  }

  @Test
  void aChangeThatAppliedOnlyIfPaidIsDunnedAndThenUndone() {
    TestSubscription story = subscribe(Map.of());
    story.on("2027-04-16");
    story.patch(
        "/items",
        "{'items':[{'id':'%s','quantity':3}],'payment_behavior':'only_if_paid'}",
        story.item());
    declineFromNowOn();

    turns(lastCharge(), "failed");
    assertThat(text(story.invoice(1), OWED)).isEqualTo("open 0 1000");
    assertThat(story.shows("status", "items.0.quantity")).isEqualTo("past_due 3");
    story.on("2027-04-30T12:00");

    assertThat(text(story.invoice(1), "status")).isEqualTo("void");
    assertThat(story.shows("status", "items.0.quantity")).isEqualTo("active 1");
  }

  @Test
  void voidingSuchAChangeTakesBackTheCreditThatHadItsOwnInvoice() {
    String vat = shop.api().create("/v1/tax-rates", Map.of("name", "VAT", "percent", 20));
    TestSubscription story = subscribe(Map.of("tax_rate_ids", List.of(vat)));
    story.on("2027-04-16");
    shop.api().patch("/v1/customers/" + customer, Map.of("tax_exempt", "exempt"));
    story.patch(
        "/items",
        "{'items':[{'id':'%s','quantity':3}],'payment_behavior':'only_if_paid'}",
        story.item());
    turns(lastCharge(), "failed");

    story.onInvoice(2, "/void", "{}");

    assertThat(table(shop.invoices(story.id()), "total_amount_atom", "status"))
        .containsExactly("1200 paid", "-600 paid", "1500 void", "600 paid");
    assertThat(balanceOf(story.id())).isZero();
  }

  @Test
  void aMandateHasRoomForTheRetry() {
    String mandate =
        shop.api()
            .create(
                "/v1/mandates",
                Map.of("customer_id", customer, "currency", "USD", "max_amount_atom", 1000));
    TestSubscription story = subscribe(Map.of("mandate_id", mandate));

    turns(lastCharge(), "failed");
    assertThat(text(shop.api().get("/v1/mandates/" + mandate), "status", "spent_total_atom"))
        .isEqualTo("active 0");
    story.on("2027-04-02");

    assertThat(text(story.invoice(0), "status")).isEqualTo("paid");
  }

  @Test
  void aSentInvoiceFallsOverdueAndIsNotCharged() {
    TestSubscription story = subscribe(Map.of("collection_method", "send_invoice", "net_d", 5));
    story.onInvoice(0, "/pay", "{}");
    story.on("2027-04-10");

    turns(lastCharge(), "failed");
    story.on("2027-04-20");

    assertThat(text(story.invoice(0), OWED)).isEqualTo("past_due 0 1000");
    assertThat(story.shows("status")).isEqualTo("past_due");
    assertThat(gateway.charges()).hasSize(1);
  }

  @Test
  void anInvoiceThatHadBeenWrittenOffIsSoAgain() {
    String subscription = declinedInMay();
    String late = lastCharge();
    post(
        "/v1/invoices/" + text(latestInvoice(subscription), "id") + "/mark-uncollectible",
        Map.of());
    shop.advanceTo("2027-05-10");
    turns(late, "succeeded");
    shop.advanceTo("2027-05-20");
    shop.assertSound();

    turns(late, "failed");

    assertThat(text(latestInvoice(subscription), OWED)).isEqualTo("uncollectible 0 1000");
    assertThat(journal("correction")).contains("2027-05-20 cash 0 1000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"refund", "dispute", "credit note", "downgrade", "spent credit", "reported"})
  void moneyThatCannotBeTakenBackSafelyIsLeftToAPerson(String history) {
    TestSubscription story = subscribe(Map.of());
    String charge = lastCharge();
    story.on("2027-04-16");
    switch (history) {
      case "refund" -> refund("charge_id", charge, Map.of("amount_atom", 100));
      case "dispute" -> dispute(charge, 1000, "open");
      case "credit note" -> credit(story.invoice(0), 100, "balance");
      case "downgrade" -> story.swapTo(shop.monthlyPrice(500), "always_invoice");
      case "spent credit" -> {
        story.swapTo(shop.monthlyPrice(500), "create_prorations");
        story.on("2027-05-02");
      }
      default -> {
        gateway.set(charge, "failed", 1000);
        assertThat(reconcile()).containsExactly("charge_mismatch");
      }
    }

    assertLeftAlone(charge);
  }

  @Test
  void soIsAChangeOfPlanAndThePeriodThatPaidPartOfIt() {
    TestSubscription story = subscribe(Map.of());
    String april = lastCharge();
    story.on("2027-04-16");
    story.post(
        "/change-plan",
        "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'}",
        shop.price(10_000, "USD", "year", 1));

    assertLeftAlone(lastCharge());
    assertLeftAlone(april);
  }

  @Test
  void soIsASurplusThatHasBeenSpent() {
    String subscription = declinedInMay();
    String late = lastCharge();
    credit(latestInvoice(subscription), 300, "balance");
    turns(late, "succeeded");
    gateway.payWith(shop, customerOf(subscription), "ok");
    shop.advanceTo("2027-06-02");

    assertLeftAlone(late);
  }

  @Test
  void soIsAOneTimePayment() {
    pay(customer, 1000, Map.of());

    assertLeftAlone(lastCharge());
  }

  @Test
  void aChargeThatTheGatewayHasForgottenIsNoReturn() {
    TestSubscription story = subscribe(Map.of());
    String charge = lastCharge();
    gateway.forget(charge);

    notice(charge);

    assertThat(text(story.invoice(0), OWED)).isEqualTo("paid 1000 0");
    assertThat(flagged()).containsExactly("charge_mismatch");
  }

  private void assertLeftAlone(String charge) {
    TestSubscription account = new TestSubscription(shop, customer, "");
    List<List<JsonNode>> before = account.everything();
    gateway.set(charge, "failed", 1000);

    notice(charge);

    assertThat(account.everything()).isEqualTo(before);
    assertThat(
            table(
                deployed().operator().list("/v1/findings?account_id=" + shop.id()),
                "kind",
                "object_id"))
        .contains("charge_mismatch " + charge);
  }

  private TestSubscription subscribe(Map<String, ?> moreFields) {
    return new TestSubscription(shop, customer, shop.subscribe(customer, price, moreFields));
  }

  private String lastCharge() {
    return gateway.lastCharge().key();
  }

  private void declineFromNowOn() {
    String first = text(shop.api().get("/v1/customers/" + customer), "default_payment_method_id");
    gateway.payWith(shop, customer, "soft");
    shop.api().delete("/v1/payment-methods/" + first);
  }

  /** A processor's webhooks are handled in turn, so only the job can overtake one. */
  private void reconcileAs(String charge, String status) {
    gateway.set(charge, status, 1000);
    reconcile();
  }
}
