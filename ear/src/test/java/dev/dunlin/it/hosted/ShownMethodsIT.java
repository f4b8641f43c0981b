package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The console names the method that is then charged. */
class ShownMethodsIT extends MethodsFixture {
  private final ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aSubscriptionsPageNamesItsOwnMethodElseTheCustomersElseNone() {
    assertThat(page()).contains("Payment method Sandbox card (tok_ok) Follows the customer");

    String own = own(subscription, "tok_pending");
    assertThat(page())
        .contains("Payment method Sandbox card (tok_pending) Set for this subscription");

    api.delete("/v1/payment-methods/" + own);
    api.delete("/v1/payment-methods/" + good);
    submit(text(secondOrder(), "url"), "card=tok_insufficient_funds");
    assertThat(page()).contains("Payment method None");
  }

  @Test
  void withNoDefaultThePagesNameTheNewestProvenMethod() {
    api.patch("/v1/customers/" + customer, "{\"default_payment_method_id\":null}");
    submit(text(secondOrder(), "url"), "card=tok_insufficient_funds");
    assertThat(byDefault()).isEqualTo("null");

    assertThat(page()).contains("Payment method Sandbox card (tok_ok)");
    assertThat(console.get("customers").rows())
        .anyMatch(row -> row.contains("Sandbox card (tok_ok)"));
    shop.advanceTo("2027-05-02");
    assertThat(chargesOf(subscription)).containsExactly("succeeded " + good, "succeeded " + good);
  }

  @Test
  void collectingNamesTheSubscriptionsOwnMethodUnlessAnotherIsChosen() {
    String failing = own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");

    collect(Map.of(), "$10.00 USD is charged now to Sandbox card (tok_insufficient_funds).");
    collect(
        Map.of("payment_method_id", good), "$10.00 USD is charged now to Sandbox card (tok_ok).");

    assertThat(chargesOf(subscription)).endsWith("failed " + failing, "succeeded " + good);
  }

  @Test
  void collectingPassesOverAHardDeclineAndUsesTheBalanceFirst() {
    api.delete("/v1/payment-methods/" + good);
    String next = shop.payWith(customer, "tok_insufficient_funds");
    own(subscription, "tok_stolen_card");
    shop.advanceTo("2027-05-02");
    credit(300);

    collect(
        Map.of(),
        "$3.00 USD is paid from the customer's balance. $7.00 USD is charged now to Sandbox card (tok_insufficient_funds).");

    assertThat(charges()).endsWith("failed 700");
    assertThat(chargesOf(subscription)).endsWith("failed " + next);
  }

  @Test
  void collectingPromisesNoChargeIfNoMethodCanBeTried() {
    api.delete("/v1/payment-methods/" + good);
    shop.advanceTo("2027-05-02");

    assertThat(console.submit(payForm(), Map.of()).text())
        .contains("The customer has no payment method", "Nothing is charged")
        .doesNotContain("is charged now");
  }

  @Test
  void collectingNamesNoMethodIfTheBalancePaysItAll() {
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    credit(1500);
    int before = charges().size();

    collect(Map.of(), "$10.00 USD is paid from the customer's balance. Nothing is charged.");

    assertThat(charges()).hasSize(before);
    assertThat(statusOf(shop.invoices(subscription).get(1))).isEqualTo("paid");
  }

  private String page() {
    return console.get("subscriptions/" + subscription).expect(200).text();
  }

  private String payForm() {
    return "invoices/" + text(shop.invoices(subscription).get(1), "id") + "/pay";
  }

  private void collect(Map<String, String> fields, String promise) {
    ConsoleAnswer previewed = console.submit(payForm(), fields).expect(200);
    assertThat(previewed.html().select(".preview").text()).contains(promise);
    console.submit(previewed, Map.of()).expect(200);
  }
}
