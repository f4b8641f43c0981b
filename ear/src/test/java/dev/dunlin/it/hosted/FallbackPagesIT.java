package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pages say when a hard decline of a new card has led to a charge of an older one. */
class FallbackPagesIT extends MethodsFixture {
  private static final String NEW_CARD_DECLINED =
      "Sandbox card (tok_stolen_card) did not work. The payment was declined.";
  private static final String OLD_CARD_DECLINED =
      "We then tried your saved Sandbox card (tok_insufficient_funds), which failed too. The payment was declined for lack of funds.";

  @ParameterizedTest
  @ValueSource(strings = {"email", "portal"})
  void eachCardIsGivenItsOwnCause(String from) {
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");

    Tab told = arrearsPage(from).press("Save and pay", "card", "tok_stolen_card");

    assertThat(List.of(told, tab(renewalPage())))
        .allSatisfy(
            page ->
                assertThat(page.text())
                    .contains(
                        NEW_CARD_DECLINED
                            + " Ask your bank why, or pay another way. "
                            + OLD_CARD_DECLINED)
                    .doesNotContain("Add funds"));
    assertThat(told.press("Save and pay", "card", "tok_ok").text())
        .containsAnyOf("all paid up", "is saved")
        .doesNotContain("did not work");
  }

  @ParameterizedTest
  @ValueSource(strings = {"email", "portal"})
  void aCardIsNotCalledSavedWhenAnOlderOneHasPaid(String from) {
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    Tab page = arrearsPage(from);
    api.delete("/v1/payment-methods/" + failing);

    Tab told = page.press("Save and pay", "card", "tok_stolen_card");

    assertThat(chargesOf(subscription)).endsWith("failed " + newest(), "succeeded " + good);
    assertThat(told.text())
        .contains(
            NEW_CARD_DECLINED
                + " We charged $10.00 USD to your saved Sandbox card (tok_ok) instead.")
        .doesNotContain("payment method is saved");
    if (from.equals("portal")) {
      assertThat(told.press("Save", "card", "tok_ok").text()).contains("payment method is saved");
    }
  }

  @Test
  void checkoutGivesEachCardItsOwnCause() {
    shop.payWith(customer, "tok_insufficient_funds");
    api.delete("/v1/payment-methods/" + good);

    Tab told = order("").press("Subscribe", "card", "tok_stolen_card");

    assertThat(told.text()).contains(NEW_CARD_DECLINED, OLD_CARD_DECLINED);
    assertThat(told.press("Subscribe", "card", "tok_stolen_card").text())
        .contains("The payment was declined. Ask")
        .doesNotContain("lack of funds.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tok_ok              | We charged $10.00 USD to your saved Sandbox card (tok_ok) instead.
      tok_pending         | We are charging $10.00 USD to your saved Sandbox card (tok_pending) instead.
      tok_requires_action | We then tried your saved Sandbox card (tok_requires_action), which needs your confirmation.
      """)
  void checkoutNamesTheOlderCardBeforeItLeadsAnywhereElse(String older, String outcome) {
    shop.payWith(customer, older);

    Tab told =
        order(",'success_url':'https://example.com/welcome'")
            .press("Subscribe", "card", "tok_stolen_card");

    // A pending payment is first waited for.
    assertThat((told.text().contains("One moment") ? told.click("Stop waiting") : told).text())
        .contains(NEW_CARD_DECLINED + " " + outcome);
  }

  @Test
  void anInvoiceThatTheBalancePaysSaysWhichCardPaidForTheRestart() {
    assertThat(restartWith("tok_stolen_card").text())
        .contains(
            "restarted your subscription with a new invoice. "
                + NEW_CARD_DECLINED
                + " We charged $7.00 USD to your saved Sandbox card (tok_ok) instead.")
        .doesNotContain("Open the new invoice");
  }

  @ParameterizedTest
  @CsvSource({
    "tok_insufficient_funds, The payment was declined for lack of funds., Pay $7.00",
    "tok_requires_action, Your bank asks you to confirm the payment., Confirm payment"
  })
  void anInvoiceThatTheBalancePaysLeadsToARestartThatIsUnpaid(
      String card, String cause, String button) {
    Tab paid = restartWith(card);
    assertThat(paid.text()).contains("which is not paid yet. " + cause);

    paid.click("Open the new invoice").press(button);

    assertThat(charges()).endsWith("succeeded 700");
    assertThat(tab(renewalPage()).text()).doesNotContain("new invoice");
  }

  @Test
  void aCustomersOwnSecondCardIsNoFallback() {
    api.delete("/v1/payment-methods/" + good);

    Tab paid =
        order(",'success_url':'https://example.com/welcome'")
            .press("Subscribe", "card", "tok_stolen_card")
            .press("Subscribe", "card", "tok_ok");

    assertThat(location(paid.answer())).isEqualTo("https://example.com/welcome");
  }

  private Tab restartWith(String card) {
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-06-10");
    api.delete("/v1/payment-methods/" + failing);
    credit(1000);
    return tab(renewalPage()).press("Pay from your balance", "card", card);
  }

  private Tab order(String more) {
    return tab(text(checkout(team, ",'customer_id':'%s'" + more, customer), "url"));
  }

  private Tab arrearsPage(String from) {
    return tab(
        from.equals("email")
            ? emailedLink("Update payment method")
            : below(portal(customer, ""), "/payment-method"));
  }
}
