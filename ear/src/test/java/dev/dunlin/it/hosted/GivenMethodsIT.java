package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.console.ConsoleClient;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Which method is charged after a customer has given one on a page. */
class GivenMethodsIT extends MethodsFixture {
  @Test
  void aCardThatIsDeclinedAtCheckoutIsNeverChargedForAnythingElse() {
    assertThat(submit(text(secondOrder(), "url"), "card=tok_insufficient_funds"))
        .contains("lack of funds");

    shop.advanceTo("2027-05-02");
    assertThat(byDefault()).isEqualTo(good);
    api.delete("/v1/payment-methods/" + good);
    assertThat(byDefault()).isEqualTo("null");
    shop.advanceTo("2027-06-02");

    assertThat(chargesOf(subscription)).containsExactly("succeeded " + good, "succeeded " + good);
    assertThat(text(shop.invoices(subscription).get(2), "dunning.status"))
        .isEqualTo("update_payment_method");
  }

  @Test
  void theCardThatPaysForAnOrderBecomesTheDefaultAndItsSubscriptionFollowsThat() {
    JsonNode order = secondOrder();
    submit(text(order, "url"), "card=tok_insufficient_funds");
    String declined = newest();
    submit(text(order, "url"), "card=tok_ok");
    String paid = newest();
    assertThat(byDefault()).isEqualTo(paid);
    String later = shop.payWith(customer, "tok_ok:later");

    shop.advanceTo("2027-05-02");

    assertThat(chargesOf(now(order, "subscription_id")))
        .containsExactly("failed " + declined, "succeeded " + paid, "succeeded " + later);
  }

  @Test
  void anOrderThatIsPaidWithTheSavedCardAfterADeclineRenewsOnIt() {
    JsonNode order = secondOrder();
    submit(text(order, "url"), "card=tok_insufficient_funds");
    String declined = newest();
    submit(text(order, "url"), "card=" + good);

    shop.advanceTo("2027-05-02");

    assertThat(chargesOf(now(order, "subscription_id")))
        .containsExactly("failed " + declined, "succeeded " + good, "succeeded " + good);
  }

  @Test
  void aCardThatNeedsConfirmingBecomesTheDefaultWhenItIsConfirmed() {
    String link = text(secondOrder(), "url");
    submit(link, "card=tok_requires_action");
    assertThat(byDefault()).isEqualTo(good);

    submit(below(link, "/confirm"), "");

    assertThat(byDefault()).isEqualTo(newest()).isNotEqualTo(good);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "another", "deleted"})
  void aPendingPaymentMakesItsMethodTheDefaultUnlessThatHasBeenOvertaken(String meanwhile) {
    JsonNode order = secondOrder();
    submit(text(order, "url"), "card=tok_pending");
    String expected = newest();
    assertThat(byDefault()).isEqualTo(good);
    if (meanwhile.equals("another")) {
      expected = shop.payWith(customer, "tok_ok:another");
    } else if (meanwhile.equals("deleted")) {
      api.delete("/v1/payment-methods/" + expected);
      expected = good;
    }

    shop.advanceTo("2027-04-04");

    assertThat(now(order, "status") + " " + byDefault()).isEqualTo("completed " + expected);
  }

  @Test
  void aCardForATrialIsChargedForThatAloneAndBecomesTheDefaultOnceItHasPaid() {
    String trial = startTrial("tok_ok");
    String given = newest();
    assertThat(byDefault() + " " + ownOf(trial)).isEqualTo(good + " " + given);

    shop.advanceTo("2027-04-09");

    assertThat(chargesOf(trial)).containsExactly("succeeded " + given);
    assertThat(byDefault() + " " + ownOf(trial)).isEqualTo(given + " null");
  }

  @Test
  void aBadCardForATrialDoesNoHarmToAnotherSubscription() {
    String trial = startTrial("tok_insufficient_funds");

    shop.advanceTo("2027-06-02");

    assertThat(byDefault()).isEqualTo(good);
    assertThat(chargesOf(trial)).containsOnly("failed " + newest());
    assertThat(chargesOf(subscription)).hasSize(3).containsOnly("succeeded " + good);
  }

  @Test
  void aCardForATrialBecomesTheDefaultOfACustomerWhoHasNoOther() {
    api.delete("/v1/payment-methods/" + good);

    String trial = startTrial("tok_ok");

    assertThat(byDefault() + " " + ownOf(trial)).isEqualTo(newest() + " null");
  }

  @Test
  void aCardForAnOrderThatTheBalancePaysIsChargedForThatOrderAlone() {
    credit(500);
    JsonNode order = secondOrder();

    submit(text(order, "url"), "card=tok_insufficient_funds");

    assertThat(byDefault() + " " + ownOf(now(order, "subscription_id")))
        .isEqualTo(good + " " + newest());
  }

  @Test
  void aCardThatPaysOnTheInvoicePageReplacesThatSubscriptionsOwn() {
    String other = shop.subscribe(customer, team, Map.of("default_payment_method_id", good));
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    assertThat(find("name=\"card\" value=\"(\\w+)", open(renewalPage()).body())).isEqualTo(failing);
    assertThat(open(renewalPage()).body()).contains(good);

    submit(renewalPage(), "card=tok_ok");
    shop.advanceTo("2027-06-02");

    assertThat(chargesOf(subscription))
        .endsWith("failed " + failing, "succeeded " + newest(), "succeeded " + newest());
    assertThat(byDefault() + " " + ownOf(other)).isEqualTo(newest() + " " + good);
  }

  @ParameterizedTest
  @ValueSource(strings = {"invoice", "portal"})
  void aCardThatIsDeclinedForArrearsChangesNeitherTheMethodsNorTheRetries(String page) {
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");

    submit(
        page.equals("invoice") ? renewalPage() : below(portal(customer, ""), "/payment-method"),
        "card=tok_insufficient_funds");
    shop.advanceTo("2027-05-06");

    assertThat(byDefault() + " " + ownOf(subscription)).isEqualTo(good + " " + failing);
    assertThat(chargesOf(subscription))
        .endsWith("failed " + failing, "failed " + newest(), "failed " + failing);
  }

  @Test
  void aCardForAnInvoiceThatTheBalancePaysStaysUnproven() {
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    credit(1000);

    submit(renewalPage(), "card=tok_stolen_card");

    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid", "paid");
    assertThat(byDefault() + " " + ownOf(subscription)).isEqualTo(good + " " + failing);
  }

  @Test
  void aCardFromThePortalReplacesTheFailingOneAtOnceIfTheBalancePays() {
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    credit(1000);

    submit(below(portal(customer, ""), "/payment-method"), "card=tok_ok");
    shop.advanceTo("2027-06-02");

    assertThat(table(shop.invoices(subscription), "status"))
        .containsExactly("paid", "paid", "paid");
    assertThat(chargesOf(subscription)).endsWith("failed " + failing, "succeeded " + newest());
  }

  @ParameterizedTest
  @ValueSource(strings = {"invoice", "portal"})
  void aCardThatIsDeclinedForRestartedBillingReplacesNothing(String page) {
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-06-10");
    credit(1000);
    assertThat(open(renewalPage()).body()).contains("If this payment restarts", "name=\"card\"");

    submit(
        page.equals("invoice") ? renewalPage() : below(portal(customer, ""), "/payment-method"),
        "card=tok_insufficient_funds");

    assertThat(chargesOf(subscription)).endsWith("failed " + newest());
    assertThat(byDefault() + " " + ownOf(subscription)).isEqualTo(good + " " + failing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"invoice", "portal"})
  void billingThatTheBalanceRestartsIsChargedToThePickedCard(String page) {
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-06-10");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("unpaid");
    int before = chargesOf(subscription).size();
    credit(1000);

    submit(
        page.equals("invoice") ? renewalPage() : below(portal(customer, ""), "/payment-method"),
        "card=tok_ok");

    assertThat(chargesOf(subscription).stream().skip(before))
        .containsExactly("succeeded " + newest());
    assertThat(byDefault() + " " + ownOf(subscription)).isEqualTo(newest() + " " + newest());
  }

  @Test
  void aSlowPaymentInThePortalMovesEverySubscriptionWhenItHasWorked() {
    String other = shop.subscribe(customer, team, Map.of("default_payment_method_id", good));
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    submit(below(portal(customer, ""), "/payment-method"), "card=tok_pending");
    assertThat(byDefault() + " " + ownOf(subscription)).isEqualTo(good + " " + failing);

    shop.advanceTo("2027-05-05");

    assertThat(new String[] {byDefault(), ownOf(subscription), ownOf(other)})
        .containsOnly(newest());
  }

  @Test
  void anInvoiceWithNoOtherMethodRetriesTheGivenOneUntilAProvenOneIsAdded() {
    api.delete("/v1/payment-methods/" + good);
    shop.advanceTo("2027-05-02");
    submit(renewalPage(), "card=tok_insufficient_funds");
    String given = newest();
    shop.advanceTo("2027-05-06");
    assertThat(byDefault()).isEqualTo("null");

    String added = shop.payWith(customer, "tok_ok:added");
    shop.advanceTo("2027-05-10");

    assertThat(chargesOf(subscription))
        .containsExactly(
            "succeeded " + good, "failed " + given, "failed " + given, "succeeded " + added);
  }

  @Test
  void invoicesThatWaitForAMethodTryACheckoutsCardOnlyOnceItHasWorked() {
    api.delete("/v1/payment-methods/" + good);
    shop.advanceTo("2027-05-02");
    String link = text(secondOrder(), "url");
    submit(link, "card=tok_insufficient_funds");
    shop.advanceTo("2027-05-02T01:00");
    assertThat(chargesOf(subscription)).hasSize(1);

    submit(link, "card=tok_ok");
    shop.advanceTo("2027-05-02T02:00");

    assertThat(chargesOf(subscription))
        .containsExactly("succeeded " + good, "succeeded " + newest());
  }

  @Test
  void aMethodThatTheMerchantPaysWithDoesNotBecomeTheDefault() {
    own(subscription, "tok_ok:own");

    shop.advanceTo("2027-05-02");
    api.post(
        "/v1/invoices/" + text(sentInvoice(customer, "USD"), "id") + "/pay",
        Map.of("payment_method_id", newest()));

    assertThat(byDefault()).isEqualTo(good);
  }

  @Test
  void aDeletedMethodIsTakenOffItsSubscriptionAndItsDraft() {
    String deleted = own(subscription, "tok_ok:own");
    shop.advanceTo("2027-05-01T00:30");

    api.delete("/v1/payment-methods/" + deleted);

    assertThat(ownOf(subscription)).isEqualTo("null");
    assertThat(
            text(
                api.list("/v1/events?event_type=subscription.updated").get(0),
                "previous_data.default_payment_method_id"))
        .isEqualTo(deleted);
    shop.advanceTo("2027-05-02");
    assertThat(chargesOf(subscription)).containsExactly("succeeded " + good, "succeeded " + good);
  }

  @Test
  void thePortalAndTheConsoleNameTheMethodThatIsCharged() {
    own(subscription, "tok_insufficient_funds");
    shop.subscribe(customer, monthly("Solo", 400));
    submit(text(secondOrder(), "url"), "card=tok_requires_action");
    String unproven = newest();
    shop.advanceTo("2027-05-02");
    String link = portal(customer, "");
    ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);

    assertThat(open(link).body())
        .contains(
            "Sandbox card (tok_ok)", "Team is charged to Sandbox card (tok_insufficient_funds)")
        .doesNotContain("Solo is charged to", "tok_requires_action");
    assertThat(open(below(link, "/payment-method")).body())
        .contains("try again with Sandbox card (tok_insufficient_funds)")
        .doesNotContain("Sandbox card (tok_ok)");
    assertThat(console.get("customers/" + customer).rows())
        .anyMatch(row -> row.matches(".*tok_ok.*Default.*Solo.*"))
        .anyMatch(row -> row.matches(".*tok_insufficient_funds.*Team.*"))
        .anyMatch(row -> row.matches(".*tok_requires_action.*Unproven.*"));

    api.patch("/v1/customers/" + customer, Map.of("default_payment_method_id", unproven));
    assertThat(console.get("customers/" + customer).text()).doesNotContain("Unproven");
  }

  private String startTrial(String token) {
    JsonNode order = checkout(team, ",'trial_period_days':7,'customer_id':'%s'", customer);
    submit(text(order, "url"), "card=" + token);
    return now(order, "subscription_id");
  }
}
