package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Payment pages that a cancellation, an expiry or the customer's own first click has overtaken. */
class OvertakenPagesIT extends MethodsFixture {
  private static final String TOO_LATE = "cancelled since you opened this page";

  @ParameterizedTest
  @ValueSource(strings = {"Update payment method", "View invoice"})
  void aCancellationIsShownBeforeThePaymentIsTaken(String link) {
    // With no method left, no retry is made that would outdate the page by itself.
    shop.payWith(customer, "tok_stolen_card");
    api.delete("/v1/payment-methods/" + good);
    shop.advanceTo("2027-05-28");
    Tab page = tab(emailedLink(link));
    shop.advanceTo("2027-05-30");

    Tab told = page.press("pay", "card", "tok_ok");

    assertThat(told.text()).contains(TOO_LATE, "stays cancelled");
    assertThat(charges()).containsExactly("succeeded 1000", "failed 1000");
    told.press("pay");
    assertThat(charges()).containsExactly("succeeded 1000", "failed 1000", "succeeded 1000");
  }

  @Test
  void theLimitsFormShowsACancellationBeforeItCollects() {
    Tab limits = limitsThatStopTheRenewal();
    shop.advanceTo("2027-05-30");

    Tab told = limits.press("Save limits and pay", "cap", "10");

    assertThat(told.text()).contains(TOO_LATE, "stays cancelled");
    assertThat(charges()).containsExactly("succeeded 1000");
    told.press("Save limits and pay");
    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 1000");
  }

  @Test
  void anOldDebtStillSaysThatItsSubscriptionStaysCancelled() {
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-08-01");

    assertThat(paymentMethodPage().text()).contains("stays cancelled", "Save and pay $10.00");
  }

  @Test
  void aSecondClickInThePortalDoesNotDenyTheFirstOnesCharge() {
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T01:30");
    Tab page = paymentMethodPage();
    page.press("Save and pay");

    assertThat(page.press("Save and pay").text())
        .contains("nothing more was charged")
        .doesNotContain("Nothing was charged");
    assertThat(charges()).containsExactly("succeeded 1000", "failed 1000", "succeeded 1000");
  }

  @Test
  void aSecondClickOnTheLimitsDoesNotClashWithTheFirst() {
    Tab limits = limitsThatStopTheRenewal();
    limits.press("Save limits and pay", "cap", "10");

    assertThat(limits.press("Save limits and pay", "cap", "10").text())
        .contains("Your limits are saved");
    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 1000");
  }

  @Test
  void confirmingAnOrderThatHasLapsedSaysSo() {
    Tab asked = tab(text(secondOrder(), "url")).press("Subscribe", "card", "tok_requires_action");
    shop.advanceTo("2027-04-01T23:30");

    assertThat(asked.press("Confirm payment").text()).contains("out of date", "Subscribe and pay");
    assertThat(charges()).containsExactly("succeeded 1000", "failed 500");
  }

  private Tab limitsThatStopTheRenewal() {
    String mandate =
        create("mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':900}", customer);
    api.patch("/v1/subscriptions/" + subscription, Map.of("mandate_id", mandate));
    shop.advanceTo("2027-05-02");
    return tab(
        below(portal(customer, ",'expires_at':'2027-05-31T00:00:00Z'"), "/limits/" + mandate));
  }

  private Tab paymentMethodPage() {
    return tab(below(portal(customer, ""), "/payment-method"));
  }
}
