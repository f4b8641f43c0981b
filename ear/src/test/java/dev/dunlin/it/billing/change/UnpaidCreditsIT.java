package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time that was never paid for is not given back, and keeps nothing else from being given back. */
class UnpaidCreditsIT extends ChangeFixture {
  private static final String NOW = ",'proration_behavior':'always_invoice'";
  private static final String PRORATED = "{'refund_option':'prorated'}";

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aCancellationRefundsOnlyTheSeatThatWasPaid(int seats) {
    TestSubscription story = threeSeatsWrittenOff();
    resize(story, seats, "");
    story.on("2027-07-01");

    story.post("/cancel", PRORATED);

    assertThat(story.refunds()).containsExactly("18400 succeeded");
    assertThat(story.balances()).isEqualTo("{}");
    // If the seats are paid for after all, the 149 days since the downgrade are credited, and so
    // are the 184 days since the cancellation.
    story.onInvoice(1, "/pay", "{'paid_out_of_band':true}");
    assertThat(story.balances()).isEqualTo(json("{'USD':%d}", (3 - seats) * 14_900 + 2 * 18_400));
  }

  @Test
  void anAddOnThatADowngradesCreditPaidForIsGivenBackOnlyOnce() {
    TestSubscription story = tenSeats();
    resize(story, 1, NOW);
    story.on("2027-04-16");
    add(story, story.shop().monthlyPrice(12_400), NOW);
    story.post("/cancel", "{'refund_option':'full'}");

    Map<String, ?> note =
        Map.of("invoice_id", text(story.invoice(2), "id"), "settlement", "balance");

    assertThat(story.refunds()).containsExactly("8200 succeeded");
    assertThat(story.shop().api().send("POST", "/v1/credit-notes", note).status()).isEqualTo(400);
  }

  @Test
  void aPaidUpgradeOnTopOfAnUnpaidOneIsRefundedOnlyItsOwnSeats() {
    TestSubscription story = threeSeatsWrittenOff();
    resize(story, 5, NOW);
    story.on("2027-07-01");

    story.post("/cancel", PRORATED);

    assertThat(story.refunds()).containsExactly(3 * 18_400 + " succeeded");
  }

  @Test
  void aDowngradeDoesNotCreditTheSeatsOfAVoidedInvoice() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.payWith("tok_insufficient_funds");
    resize(story, 3, NOW);
    story.payWith("tok_ok");
    resize(story, 5, NOW);
    story.onInvoice(1, "/void", "{}");
    story.on("2027-04-16");

    resize(story, 2, NOW);
    assertThat(story.balances()).isEqualTo(json("{'USD':1500}"));

    story.post("/cancel", PRORATED);
    assertThat(story.refunds()).containsExactly("3000 succeeded");
  }

  @Test
  void seatsWhoseChargeIsInFlightAreGivenBackOnlyOnceItSucceeds() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.payWith("tok_pending");
    story.on("2027-04-11");
    resize(story, 3, NOW);
    resize(story, 2, "");
    story.on("2027-04-12");

    story.post("/cancel", PRORATED);
    assertThat(story.refunds()).containsExactly("1900 succeeded");

    // Of 7000, ten days of one seat and one day of two are kept.
    story.on("2027-04-14");
    patiently().until(story::refunds, List.of("1900 succeeded", "3800 pending")::equals);
    assertThat(story.balances()).isEqualTo(json("{'USD':100}"));
  }

  @Test
  void anUnpaidAddOnHoldsBackNothingOfWhatWasPaid() {
    TestSubscription story =
        monthly("2027-04-01", 3000, Map.of("collection_method", "send_invoice"));
    story.onInvoice(0, "/pay", "{'paid_out_of_band':true}");
    add(story, story.shop().monthlyPrice(600), NOW);
    story.onInvoice(1, "/mark-uncollectible", "{}");
    story.on("2027-04-16");

    story.post("/cancel", PRORATED);

    assertThat(story.balances()).isEqualTo(json("{'USD':1500}"));
  }

  @Test
  void seatsThatArePendingAreNeitherRefundedNorBilledBeyondTheirUse() {
    TestSubscription story = monthly("2027-04-01", 3000);
    resize(story, 100, "");
    resize(story, 101, ",'payment_behavior':'only_if_paid'");

    story.post("/cancel", PRORATED);

    assertThat(collected(story)).isEqualTo(6000);
    assertThat(story.refunds()).containsExactly("3000 succeeded", "3000 succeeded");
    assertThat(story.balances()).isEqualTo("{}");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aCreditThatWaitsForAWrittenOffInvoiceLimitsNoPaidOne(int invoice) {
    TestSubscription story = threeSeatsWrittenOff();
    resize(story, 1, "");
    story.on("2028-01-02");

    assertThat(text(refundAll(story, invoice), "amount_atom")).isEqualTo("36500");
  }

  /** One seat is paid for 2027. It is 2 February, and the card works again. */
  private TestSubscription threeSeatsWrittenOff() {
    TestSubscription story = yearly("2027-01-01", 36_500);
    story.on("2027-02-01");
    story.payWith("tok_insufficient_funds");
    resize(story, 3, NOW);
    story.onInvoice(1, "/mark-uncollectible", "{}");
    story.payWith("tok_ok");
    story.on("2027-02-02");
    return story;
  }
}
