package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the pages and emails say when a renewal has not been paid. */
class FailedPaymentsIT extends MethodsFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      expired_card     | The card has expired. | Pay with a new card | Update payment method
      processing_error | It was not declined.  | the same payment    | Pay invoice
      amount_too_large | too large             | Contact us          | View invoice
      lost_card        | was declined.         | Ask your bank       | Update payment method
      """)
  void theEmailAndBothPagesNameTheCauseAndItsStep(
      String code, String cause, String step, String action) {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(shop, Map.of());
      gateway.payWith(shop, customer, "code:" + code);
      shop.advanceTo("2027-05-01T01:30");

      assertThat(List.of(latestEmail(), tab(renewalPage()).text(), arrears().text()))
          .allSatisfy(words -> assertThat(words).contains(cause, step).doesNotContain(code));
      assertThat(find("(.+):\nhttp", latestEmail())).isEqualTo(action);
    }
  }

  @Test
  void aReturnedPaymentIsNotCalledADecline() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(shop, Map.of());
      gateway.payWith(shop, customer, "ok");
      shop.advanceTo("2027-05-03");

      gateway.set(gateway.lastCharge().key(), "failed", 1000);
      gateway.notify("returned", "charge.updated", gateway.lastCharge().key(), Map.of());
      patiently().until(() -> !api.list("/v1/emails").isEmpty());

      assertThat(latestEmail()).contains("was returned", "is due again");
      assertThat(List.of(latestEmail(), tab(renewalPage()).text(), arrears().text()))
          .allSatisfy(
              words ->
                  assertThat(words)
                      .contains("your bank has since returned it")
                      .doesNotContain("declined"));
    }
  }

  @Test
  void aConfirmationThatIsIgnoredIsAskedForOnce() {
    shop.payWith(customer, "tok_requires_action");
    shop.advanceTo("2027-05-31T12:00");

    assertThat(charges().size()).isGreaterThan(7);
    assertThat(table(shop.oldestFirst("/v1/emails"), "template"))
        .startsWith("payment_action_required", "payment_failed")
        .containsOnlyOnce("payment_action_required")
        .hasSizeLessThanOrEqualTo(7);
    assertThat(latestEmail()).contains("did not get one", "Pay invoice");
  }

  @Test
  void payingAfterTheFinalNoticeSaysThatTheSubscriptionStaysCancelled() {
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-31");
    assertThat(latestEmail()).contains("Final notice", "does not restart the subscription");
    Tab before = tab(emailedLink("Update payment method"));

    Tab after = before.press("Save and pay $10.00");

    assertThat(after.text()).contains("all paid up");
    assertThat(List.of(before, after, tab(renewalPage())))
        .allSatisfy(
            page ->
                assertThat(page.text()).contains("Your subscription to Team", "stays cancelled"));
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("cancelled");
  }

  @ParameterizedTest
  @CsvSource({"invoice, 0, 7.00, 700", "portal, 0, 7.00, 700", "invoice, 1200, 5.00, 500"})
  void theChargeOfARestartIsNamed(String from, long balance, String shown, String charged) {
    suspendUntil("2027-06-10");
    if (balance > 0) {
      credit(balance);
    }
    int invoices = api.list("/v1/invoices").size();

    Tab page = from.equals("invoice") ? tab(renewalPage()) : arrears();

    assertThat(page.text()).contains("we also charge $" + shown + " USD", "until 1 July 2027");
    assertThat(api.list("/v1/invoices")).hasSize(invoices);
    page.press("pay", "card", "tok_ok");
    patiently().untilAsserted(() -> assertThat(charges()).endsWith("succeeded " + charged));
  }

  @Test
  void aRestartThatHasBecomeDearerIsShownFirst() {
    suspendUntil("2027-06-28");
    Tab page = tab(renewalPage());
    shop.advanceTo("2027-07-01");
    int before = charges().size();

    assertThat(page.press("Pay", "card", "tok_ok").text())
        .contains("The amount has changed", "we also charge $10.00 USD");
    assertThat(charges()).hasSize(before);
  }

  @Test
  void aNewCardIsNotChargedForAnInvoiceThatFailedWhileItsPageWasOpen() {
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T00:30");
    Tab page = arrears();
    shop.advanceTo("2027-05-01T01:15");

    assertThat(page.press("Save").text())
        .contains("The amount has changed", "Save and pay $10.00 USD");
    assertThat(charges()).containsExactly("succeeded 1000", "failed 1000");
  }

  @Test
  void anInvoicePageThatARetryHasOvertakenSaysSo() {
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T01:30");
    Tab page = tab(renewalPage());
    shop.advanceTo("2027-05-02");

    Tab told = page.press("Pay");

    assertThat(told.text()).contains("out of date");
    assertThat(told.press("Pay").text()).contains("Paid on 2 May");
  }

  @Test
  void aDeclinedOrderChargesWhatItsButtonNamesWhenCreditHasArrived() {
    Tab declined =
        tab(text(secondOrder(), "url")).press("Subscribe", "card", "tok_insufficient_funds");
    credit(200);

    Tab told = declined.press("Subscribe and pay $5.00");

    assertThat(told.text()).contains("The amount has changed");
    told.press("Subscribe and pay $3.00");
    assertThat(charges()).endsWith("failed 500", "succeeded 300");
  }

  @Test
  void aLimitThatNoLongerStopsAPaymentIsNotSaidTo() {
    String mandate =
        create("mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':900}", customer);
    api.patch("/v1/subscriptions/" + subscription, Map.of("mandate_id", mandate));
    shop.advanceTo("2027-05-02");
    credit(200);

    Tab page = tab(renewalPage());

    assertThat(page.text()).contains("allow this payment now").doesNotContain("beyond");
    page.press("Pay $8.00");
    assertThat(chargesOf(subscription)).containsExactly("succeeded " + good, "succeeded " + good);
  }

  private void suspendUntil(String time) {
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo(time);
  }

  private Tab arrears() {
    return tab(below(portal(customer, ""), "/payment-method"));
  }
}
