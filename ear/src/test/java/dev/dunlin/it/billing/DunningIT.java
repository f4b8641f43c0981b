package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.Sandbox.utc;
import static dev.dunlin.it.billing.TestSubscription.assertWrongState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Order(1)
class DunningIT extends BillingFixture {
  @ParameterizedTest
  @CsvSource({
    "cancel_and_uncollectible, cancelled, uncollectible, 2",
    "cancel_and_open, cancelled, open, 2",
    "past_due_and_uncollectible, past_due, uncollectible, 3",
    "past_due_and_open, past_due, open, 3",
    "unpaid_and_open, unpaid, open, 2"
  })
  void aMonthlyInvoiceIsRetriedEightTimesAndThenTheEndApplies(
      String end, String status, String invoiceStatus, int invoices) {
    TestSubscription story = failingOn1March("tok_insufficient_funds", end);
    story.on("2027-03-31");
    assertThat(table(story.shop().charges(story.id()), "created_at"))
        .containsExactly(
            "2027-02-01",
            "2027-03-01T01:00:00Z",
            "2027-03-01T02:00:00Z",
            "2027-03-05T01:00:00Z",
            "2027-03-09T01:00:00Z",
            "2027-03-13T01:00:00Z",
            "2027-03-17T01:00:00Z",
            "2027-03-21T01:00:00Z",
            "2027-03-25T01:00:00Z",
            "2027-03-29T01:00:00Z");
    assertThat(story.shows("status", "failure_count")).isEqualTo(status + " 9");
    assertThat(text(story.invoice(1), "status", "dunning.status"))
        .isEqualTo(invoiceStatus + " exhausted");
    assertThat(story.moves("subscription.past_due"))
        .containsExactly("2027-03-01T01:00:00Z active past_due system");
    assertThat(story.shop().events("subscription.payment_failed")).hasSize(9);
    story.on("2027-04-02");
    assertThat(story.invoices()).hasSize(invoices);
  }

  @ParameterizedTest
  @CsvSource({
    "day, 1, 2027-03-02T23:00:00Z",
    "day, 3, 2027-03-06",
    "week, 1, 2027-03-12T01:00:00Z",
    "year, 1, 2028-04-06T01:00:00Z"
  })
  void otherCyclesEndAtTheirLastRetry(String unit, int count, String cancelledAt) {
    Sandbox shop = shop("2027-03-01");
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.price(1000, "USD", unit, count), Map.of());
    story.payWith("tok_insufficient_funds");
    story.on("2028-06-01");
    assertThat(story.shows("cancelled_at", "cancellation_reason"))
        .isEqualTo(cancelledAt + " dunning_exhausted");
  }

  @Test
  void aNewCardRecoversAtTheNextRetry() {
    TestSubscription story = failingOn1March("tok_insufficient_funds");
    assertThat(story.shows("status", "current_period_end")).isEqualTo("past_due 2027-04-01");
    story.on("2027-03-03");
    story.payWith("tok_ok");
    story.on("2027-03-31");
    assertThat(story.charges()).hasSize(4).endsWith("2027-03-05T01:00:00Z 1000 succeeded");
    assertThat(story.moves("subscription.renewed"))
        .containsExactly("2027-03-05T01:00:00Z past_due active system");
    assertThat(story.shows("failure_count")).isEqualTo("0");
  }

  @Test
  void aHardDeclineMovesOnToTheNextCard() {
    TestSubscription story = failingOn1March("tok_stolen_card");
    assertThat(story.charges())
        .endsWith("2027-03-01T01:00:00Z 1000 failed", "2027-03-01T01:00:00Z 1000 succeeded");
    assertThat(story.shows("status")).isEqualTo("active");
  }

  @Test
  void withEveryCardHardDeclinedRetriesWaitForANewOne() {
    Sandbox shop = shop("2027-02-01");
    TestSubscription story =
        subscribe(
            shop,
            "tok_stolen_card",
            shop.monthlyPrice(1000),
            Map.of("trial_end", utc("2027-03-01")));
    story.on("2027-03-10");
    assertThat(text(story.invoice(1), "dunning.status", "dunning.next_retry_at"))
        .isEqualTo("update_payment_method null");
    story.payWith("tok_ok");
    story.on("2027-03-11");
    assertThat(story.charges())
        .containsExactly("2027-03-01 1000 failed", "2027-03-10 1000 succeeded");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"/pay, {'paid_out_of_band':true}, paid", "/void, {}, void"})
  void settlingTheInvoiceByHandEndsDunning(String action, String body, String status) {
    TestSubscription story = failingOn1March("tok_insufficient_funds");
    assertThat(text(story.onInvoice(1, action, body).json(), "status", "dunning.status"))
        .isEqualTo(status + " completed");
    story.on("2027-03-31");
    assertThat(story.charges()).hasSize(2);
    assertThat(story.shows("status")).isEqualTo("active");
  }

  @Test
  void payingWhatAnUnpaidSubscriptionOwesRestartsItsBilling() {
    TestSubscription story = failingOn1March("tok_insufficient_funds", "unpaid_and_open");
    story.on("2027-04-16");
    assertWrongState(story.send("POST", "/pause", "{}"), "unpaid");
    story.payWith("tok_ok");
    story.onInvoice(1, "/pay", "{}");
    story.on("2027-05-02");
    assertThat(story.invoices())
        .endsWith(
            "2027-03-01 2027-04-01 1000 paid",
            "2027-04-16 2027-05-01 500 paid",
            "2027-05-01 2027-06-01 1000 paid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tok_insufficient_funds", "tok_requires_action"})
  void aFirstPaymentIsNotRetriedAndExpiresAfter23Hours(String token) {
    Sandbox shop = shop("2027-03-01");
    TestSubscription story = subscribe(shop, token, shop.monthlyPrice(1000), Map.of());
    story.on("2027-03-01T22:59:59");
    assertWrongState(story.send("POST", "/pause", "{}"), "incomplete");
    story.on("2027-03-01T23:00");
    assertWrongState(story.send("POST", "/cancel", "{}"), "incomplete_expired");
    assertThat(story.invoices()).containsExactly("2027-03-01 2027-04-01 1000 void");
    assertThat(story.charges()).hasSize(1);
  }

  @Test
  void expiryWaitsForAFirstChargeInFlightAndNothingElseMaySettleIt() {
    Sandbox shop = shop("2027-03-01");
    TestSubscription story = subscribe(shop, "tok_pending", shop.monthlyPrice(1000), Map.of());
    story.on("2027-03-02");
    assertThat(
            List.of(
                story.onInvoice(0, "/pay", "{}"),
                story.onInvoice(0, "/void", "{}"),
                story.onInvoice(0, "/pay", "{'paid_out_of_band':true}")))
        .extracting(ApiResponse::status)
        .containsOnly(409);
    story.on("2027-03-03");
    assertThat(story.moves("subscription.activated"))
        .containsExactly("2027-03-03 incomplete active system");
  }

  @Test
  void payingAgainAfterALostAnswerMakesNoSecondCharge() {
    TestSubscription story = failingOn1March("tok_lost_answer");
    assertWrongState(story.onInvoice(1, "/pay", "{}"), "paid");
    assertThat(story.charges()).hasSize(2).endsWith("2027-03-01T01:00:00Z 1000 succeeded");
  }

  @Test
  void payingWithAnotherCardCancelsAChargeThatWaitsForTheCustomer() {
    Sandbox shop = shop("2027-03-01");
    TestSubscription story =
        subscribe(shop, "tok_requires_action", shop.monthlyPrice(1000), Map.of());
    story.payWith("tok_ok");
    assertThat(text(story.onInvoice(0, "/pay", "{}").json(), "status")).isEqualTo("paid");
    assertThat(story.charges())
        .containsExactly("2027-03-01 1000 failed", "2027-03-01 1000 succeeded");
    assertThat(story.shows("status")).isEqualTo("active");
  }

  @Test
  void aFirstPaymentMovesOnFromAStolenCardBeforeTheAnswer() {
    Sandbox shop = shop("2027-03-01");
    String customer = shop.customer("tok_ok");
    shop.payWith(customer, "tok_stolen_card");
    assertThat(
            text(
                shop.api()
                    .post(
                        "/v1/subscriptions",
                        json(
                            "{'customer_id':'%s','items':[{'price_id':'%s'}]}",
                            customer, shop.monthlyPrice(1000))),
                "status"))
        .isEqualTo("active");
  }

  @Test
  void retriesWaitDuringAPause() {
    TestSubscription story = failingOn1March("tok_ok");
    story.post("/pause", "{'pause_behavior':'pause_at_end'}");
    story.on("2027-03-31");
    story.payWith("tok_insufficient_funds");
    story.swapTo(story.shop().monthlyPrice(4100), "always_invoice");
    story.on("2027-04-16");
    assertThat(story.charges()).hasSize(4).endsWith("2027-03-31T01:00:00Z 100 failed");
    story.payWith("tok_ok");
    story.post("/resume", "{}");
    story.on("2027-04-17");
    assertThat(story.charges()).contains("2027-04-16 100 succeeded", "2027-04-16 2050 succeeded");
    assertThat(story.shows("status")).isEqualTo("active");
  }

  private TestSubscription failingOn1March(String token) {
    return failingOn1March(token, "cancel_and_uncollectible");
  }

  private TestSubscription failingOn1March(String token, String end) {
    TestSubscription story = monthly("2027-02-01", 1000);
    story.shop().api().patch("/v1/account", Map.of("dunning_end_behavior", end));
    story.payWith(token);
    story.on("2027-03-01T01:00");
    return story;
  }
}
