package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Late money and the customer's balance pay what is owed, and the rest stays theirs. */
class AllocationIT extends MoneyFixture {
  private static final String[] PAID = {
    "status", "paid_amount_atom", "balance_applied_atom", "due_amount_atom"
  };

  @Test
  void aFailedChargeThatSucceedsAfterDunningHasCancelledIsShownToTheOperator() {
    String subscription = declinedInMay();
    shop.advanceTo("2027-05-30");

    turns(gateway.lastCharge().key(), "succeeded");

    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("cancelled");
    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 1000 0 0");
    assertThat(flagged()).containsExactly("paid_after_cancellation");
  }

  @Test
  void aLateChargePaysWhatACreditNoteHasLeftAndTheRestGoesToTheBalance() {
    String subscription = declinedInMay();
    String late = gateway.lastCharge().key();
    credit(latestInvoice(subscription), 300, "balance");

    turns(late, "succeeded");

    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 700 0 0");
    assertThat(text(shop.api().get("/v1/charges/" + late), "surplus", "surplus_amount_atom"))
        .isEqualTo("false 300");
    assertThat(balanceOf(subscription)).isEqualTo(300);
    assertThat(flagged()).containsExactly("surplus_payment");
    assertThat(journal("surplus"))
        .containsExactly("2027-05-01 cash 300 0", "2027-05-01 customer_balances 0 300");
  }

  @Test
  void aLateChargePaysTheLoweredInvoiceOnceTheRetryBesideItFails() {
    String subscription = declinedInMay();
    String late = gateway.lastCharge().key();
    credit(latestInvoice(subscription), 300, "balance");
    gateway.payWith(shop, customerOf(subscription), "pending");
    shop.advanceTo("2027-05-02");
    String retry = gateway.lastCharge().key();
    turns(late, "succeeded");
    assertThat(balanceOf(subscription)).isEqualTo(1000);

    turns(retry, "failed");
    shop.advanceTo("2027-05-31");

    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 700 0 0");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
    assertThat(balanceOf(subscription)).isEqualTo(300);
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
  }

  @Test
  void aRefundOfTheChargeTakesItsSurplusFirstAndOneOfTheInvoiceNever() {
    String subscription = declinedInMay();
    String late = gateway.lastCharge().key();
    String invoice = text(latestInvoice(subscription), "id");
    credit(latestInvoice(subscription), 300, "balance");
    turns(late, "succeeded");

    refund("invoice_id", invoice, Map.of("amount_atom", 100));
    assertThat(balanceOf(subscription)).isEqualTo(300);
    String both = text(refund("charge_id", late, Map.of("amount_atom", 400)).json(), "id");
    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 500 0 0");
    assertThat(balanceOf(subscription)).isZero();
    shop.assertSound();

    turns(both, "failed");
    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 600 0 0");
    assertThat(balanceOf(subscription)).isEqualTo(300);
    assertThat(text(refund("charge_id", late, Map.of()).json(), "amount_atom")).isEqualTo("900");
  }

  @Test
  void aSurplusThatALaterInvoiceHasUsedCannotBeRefunded() {
    String subscription = declinedInMay();
    String late = gateway.lastCharge().key();
    credit(latestInvoice(subscription), 300, "balance");
    turns(late, "succeeded");
    gateway.payWith(shop, customerOf(subscription), "ok");
    shop.advanceTo("2027-06-02");

    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 700 300 0");
    assertThat(text(refund("charge_id", late, Map.of()).json(), "amount_atom")).isEqualTo("700");
  }

  @Test
  void payUsesCreditThatCameAfterTheFailure() {
    String subscription = declinedInMay();
    credit(firstInvoice(subscription), 1000, "balance");
    int charges = gateway.charges().size();

    JsonNode paid = shop.api().post(pathOfLatest(subscription) + "/pay", Map.of());

    assertThat(text(paid, PAID)).isEqualTo("paid 0 1000 0");
    assertThat(gateway.charges()).hasSize(charges);
    assertThat(balanceOf(subscription)).isZero();
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
  }

  @Test
  void theNextRetryUsesItTooAndChargesOnlyTheRest() {
    String subscription = declinedInMay();
    credit(firstInvoice(subscription), 400, "balance");

    shop.advanceTo("2027-05-02");
    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("open 0 400 600");
    assertThat(gateway.lastCharge().amountAtom()).isEqualTo(600);
    shop.assertSound();

    credit(firstInvoice(subscription), 600, "balance");
    shop.advanceTo("2027-05-31");
    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 0 1000 0");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
    assertThat(journal("balance_applied"))
        .map(row -> row.substring(row.indexOf(' ') + 1))
        .containsExactlyInAnyOrder(
            "customer_balances 400 0",
            "receivables 0 400",
            "customer_balances 600 0",
            "receivables 0 600");
  }

  @Test
  void dunningThatHasNoMethodLeftUsesTheCreditBeforeItGivesUp() {
    String subscription = renewingWith("hard", 1000);
    shop.advanceTo("2027-05-01T01:00");
    assertThat(text(latestInvoice(subscription), "dunning.status"))
        .isEqualTo("update_payment_method");
    credit(firstInvoice(subscription), 1000, "balance");

    shop.advanceTo("2027-05-31");

    assertThat(text(latestInvoice(subscription), PAID)).isEqualTo("paid 0 1000 0");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
  }

  @Test
  void voidingReturnsCreditThatHadPaidPart() {
    String subscription = declinedInMay();
    credit(firstInvoice(subscription), 400, "balance");
    assertThat(post(pathOfLatest(subscription) + "/pay", Map.of()).status()).isEqualTo(402);
    assertThat(balanceOf(subscription)).isZero();

    shop.api().post(pathOfLatest(subscription) + "/void", Map.of());

    assertThat(balanceOf(subscription)).isEqualTo(400);
  }

  @Test
  void aWrittenOffInvoiceTakesCreditOnlyIfThatPaysItInFull() {
    String subscription = declinedInMay();
    String invoice = pathOfLatest(subscription);
    shop.api().post(invoice + "/mark-uncollectible", Map.of());
    shop.advanceTo("2027-05-10");
    credit(firstInvoice(subscription), 400, "balance");
    assertThat(post(invoice + "/pay", Map.of()).status()).isEqualTo(402);
    assertThat(balanceOf(subscription)).isEqualTo(400);

    credit(firstInvoice(subscription), 600, "balance");

    assertThat(text(shop.api().post(invoice + "/pay", Map.of()), PAID)).isEqualTo("paid 0 1000 0");
    assertThat(journal("recovery")).contains("2027-05-10 receivables 1000 0");
  }

  @Test
  void moneyPaidOutOfBandLeavesTheBalanceAlone() {
    String subscription = declinedInMay();
    credit(firstInvoice(subscription), 400, "balance");

    JsonNode paid =
        shop.api().post(pathOfLatest(subscription) + "/pay", Map.of("paid_out_of_band", true));

    assertThat(text(paid, PAID)).isEqualTo("paid 1000 0 0");
    assertThat(balanceOf(subscription)).isEqualTo(400);
  }
}
