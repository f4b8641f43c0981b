package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OnlyIfPaidIT extends ChangeFixture {
  private static final String IF_PAID = ",'payment_behavior':'only_if_paid'";

  @Test
  void aPaidChangeAppliesAsPreviewedAndIsCreditedLikeAnyOther() {
    TestSubscription story = tenSeats();
    story.on("2027-04-16");
    assertThat(
            text(
                resize(story, 20, IF_PAID + ",'is_preview':true").json(),
                "subscription.items.0.quantity",
                "total_amount_atom"))
        .isEqualTo("20 10000");
    assertThat(text(resize(story, 20, IF_PAID).json(), "items.0.quantity", "pending_change"))
        .isEqualTo("20 null");
    assertThat(totals(story)).containsExactly("20000 paid", "10000 paid");
    story.post("/cancel", "{'refund_option':'prorated'}");
    assertThat(story.refunds()).containsExactly("10000 succeeded", "10000 succeeded");
  }

  @Test
  void aDeclinedChangeLeavesTheItemsTheBookingAndWhatIsPending() {
    TestSubscription story = tenSeats();
    book(story, story.shop().monthlyPrice(2400), 10);
    story.on("2027-04-16");
    resize(story, 12, "");
    story.payWith("tok_insufficient_funds");
    JsonNode before = story.shop().subscription(story.id());

    assertThat(resize(story, 20, IF_PAID).status()).isEqualTo(402);
    assertThat(story.shop().subscription(story.id())).isEqualTo(before);
    assertThat(pendingAmounts(story)).containsExactly("-10000", "12000");
    story.payWith("tok_ok");
    story.on("2027-05-02");
    assertThat(totals(story)).containsExactly("20000 paid", "8000 void", "30800 paid");
  }

  @Test
  void aChangeWaitsForAChargeInFlightAndSoDoesTheRenewal() {
    TestSubscription story = tenSeats();
    book(story, story.shop().monthlyPrice(2400), 10);
    story.on("2027-04-30T23:59");
    story.payWith("tok_pending");
    assertThat(
            text(
                resize(story, 10000, IF_PAID).json(),
                "items.0.quantity",
                "pending_change.effective"))
        .isEqualTo("10 now");
    assertThat(resize(story, 5, "").status()).isEqualTo(409);
    story.payWith("tok_ok");
    story.on("2027-05-10");
    assertThat(totals(story)).hasSize(3).endsWith("24000000 paid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'payment_method_id':'%s'}", "{'paid_out_of_band':true}"})
  void anotherPaymentTakesThePlaceOfAChargeThatAwaitsConfirmation(String payment) {
    TestSubscription story = tenSeats();
    String good = story.shop().payWith(story.customer(), "tok_ok");
    story.payWith("tok_requires_action");
    story.changePlan(story.shop().price(12000, "USD", "year", 1), "now");

    assertThat(story.onInvoice(1, "/pay", payment.replace("%s", good)).status()).isEqualTo(200);

    story.on("2027-04-02");
    assertThat(totals(story)).containsExactly("20000 paid", "12000 paid");
    assertThat(story.shows("current_period_end", "pending_change")).isEqualTo("2028-04-01 null");
  }

  @Test
  void aPendingUpgradeThatAPaidOneHasCreditedIsNotRefunded() {
    TestSubscription story = tenSeats();
    resize(story, 25, "");
    resize(story, 26, IF_PAID);
    resize(story, 4, "");
    story.on("2027-04-16");

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("2000 succeeded", "16000 succeeded");
    assertThat(balance(story)).isZero();
  }

  @Test
  void aCreditThatAWaitingChangeWasToPayForLapsesWithIt() {
    TestSubscription story = tenSeats();
    resize(story, 7, "");
    story.payWith("tok_requires_action");
    add(story, story.shop().monthlyPrice(4000), IF_PAID);
    assertThat(text(refundAll(story, 0), "amount_atom")).isEqualTo("18000");

    story.on("2027-04-03");
    story.payWith("tok_ok");
    story.on("2027-05-02");

    assertThat(totals(story)).containsExactly("20000 paid", "4000 void", "12000 paid");
  }

  @Test
  void aCancellationStopsTheChargeOfAChangeThatAwaitsConfirmation() {
    TestSubscription story = tenSeats();
    story.payWith("tok_requires_action");
    resize(story, 15, IF_PAID);

    story.post("/cancel", "{}");

    assertThat(totals(story)).containsExactly("20000 paid", "10000 void");
  }

  @Test
  void aChangeIsDroppedIfThePaymentThatWasToReplaceItsChargeNeverBegins() {
    TestSubscription story = tenSeats();
    String mandate = capAt20000(story);
    story.payWith("tok_requires_action");
    resize(story, 15, IF_PAID);
    story.shop().api().patch("/v1/mandates/" + mandate, Map.of("cap_amount_atom", 100));

    assertThat(text(story.onInvoice(1, "/pay", "{}").json(), "error.code"))
        .isEqualTo("charge_amount_exceeds_cap");
    assertThat(story.onInvoice(1, "/mark-uncollectible", "{}").status()).isEqualTo(409);

    story.on("2027-04-01T00:05");
    assertThat(totals(story)).containsExactly("20000 paid", "10000 void");
    assertThat(story.shows("items.0.quantity", "pending_change")).isEqualTo("10 null");
  }

  @Test
  void aChangeBeyondTheMandateStoresNothing() {
    TestSubscription story = tenSeats();
    capAt20000(story);
    List<List<JsonNode>> before = story.everything();
    assertThat(text(resize(story, 30, IF_PAID).json(), "error.code"))
        .isEqualTo("charge_amount_exceeds_cap");
    assertThat(story.everything()).isEqualTo(before);
  }

  @Test
  void aChangeThatCostsNothingNeedsNoCharge() {
    TestSubscription story = tenSeats();
    story.payWith("tok_insufficient_funds");
    assertThat(text(resize(story, 5, IF_PAID).json(), "items.0.quantity")).isEqualTo("5");
    assertThat(story.balances()).isEqualTo(json("{'USD':10000}"));
  }

  @Test
  void itIsRefusedWhereNothingCanBeChargedNow() {
    TestSubscription story = tenSeats();
    assertRefused(
        resize(story, 20, IF_PAID + ",'proration_behavior':'none'"), 400, "payment_behavior");
    story.post("/pause", "{}");
    TestSubscription.assertWrongState(resize(story, 20, IF_PAID), "paused");
    story.post("/resume", "{}");
    story.patch("", "{'collection_method':'send_invoice'}");
    assertRefused(resize(story, 20, IF_PAID), 400, "payment_behavior");
  }

  private static String capAt20000(TestSubscription story) {
    String mandate =
        story
            .shop()
            .api()
            .create(
                "/v1/mandates",
                json(
                    "{'customer_id':'%s','currency':'USD','cap_amount_atom':20000}",
                    story.customer()));
    story.patch("", "{'mandate_id':'%s'}", mandate);
    return mandate;
  }
}
