package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PortalPlanChangeIT extends HostedFixture {
  private final String business = monthly("Business", 2000);

  @Test
  void anUpgradeFromAFreePlanAsksForACardFirst() {
    String customer = create("customers", "{'name':'Example Ltd'}");
    String subscription = shop.subscribe(customer, monthly("Free", 0));
    String change = changePlan(customer, subscription, business);

    ApiResponse asked = post(change, "price=" + business);
    assertThat(asked.body()).contains("Add a payment method first");
    assertThat(post(change, "fingerprint=1-a-b&price=" + business).status()).isEqualTo(402);
    assertThat(shop.invoices(subscription)).hasSize(1);

    submit(find("href=\"([^\"]+)\">Add a payment method", asked.body()), "card=tok_ok");
    assertThat(agree(change, "price=" + business)).contains("change of plan is confirmed");
    assertThat(charges()).containsExactly("succeeded 2000");
  }

  @Test
  void anUpgradeThatIsDeclinedOrBeyondTheMandateChangesNothing() {
    String customer = shop.customer("tok_ok");
    String mandate =
        create(
            "mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':2000}", customer);
    String subscription =
        shop.subscribe(customer, monthly("Team", 1000), Map.of("mandate_id", mandate));
    String enterprise = monthly("Enterprise", 9000);
    shop.payWith(customer, "tok_insufficient_funds");
    JsonNode before = shop.subscription(subscription);

    String change = changePlan(customer, subscription, business);
    assertThat(post(change, agreed(change, "price=" + business)).body())
        .contains("lack of funds", "Your plan has not changed", "Add a payment method");
    assertThat(post(changePlan(customer, subscription, enterprise), "price=" + enterprise).body())
        .contains("beyond your spending limit")
        .doesNotContain("Add a payment method");
    shop.advanceTo("2027-04-30");
    assertThat(shop.subscription(subscription)).isEqualTo(before);
    assertThat(charges()).containsExactly("succeeded 1000", "failed 1000");
  }

  @Test
  void anUpgradeThatAwaitsTheBankIsNotCalledConfirmed() {
    String customer = shop.customer("tok_ok");
    String subscription = shop.subscribe(customer, monthly("Team", 1000));
    shop.payWith(customer, "tok_requires_action");

    String page = agree(changePlan(customer, subscription, business), "price=" + business);
    assertThat(page)
        .contains("as soon as the payment has gone through")
        .doesNotContain("is confirmed");
    submit(below(find("href=\"([^\"]+)\">Confirm invoice", page), "/confirm"), "");
    assertThat(text(shop.subscription(subscription), "items.0.price_id")).isEqualTo(business);
  }

  @Test
  void aYearlyPlanStartsAtOnceWithTheUnusedTimeCredited() {
    String customer = shop.customer("tok_ok");
    String subscription = shop.subscribe(customer, monthly("Team", 3000));
    String yearly =
        price("Team yearly", "'currency':'USD','billing_interval':'year','unit_amount_atom':30000");
    shop.advanceTo("2027-04-11");
    String change = changePlan(customer, subscription, yearly);

    assertThat(post(change, "price=" + yearly).body())
        .contains(
            "from today",
            "-$20.00",
            "Confirm and pay $280.00 USD",
            "$300.00 USD, on 11 April 2028");
    agree(change, "price=" + yearly);
    assertThat(charges()).containsExactly("succeeded 3000", "succeeded 28000");
  }

  @Test
  void seatsThatAreBoughtAfterABookedDowngradeSurviveIt() {
    String customer = shop.customer("tok_ok");
    String subscription = shop.subscribe(customer, business);
    String solo = monthly("Solo", 400);
    agree(changePlan(customer, subscription, solo), "price=" + solo);
    api.patch(
        "/v1/subscriptions/" + subscription + "/items",
        json(
            "{'items':[{'id':'%s','quantity':3}],'proration_behavior':'none'}",
            text(shop.subscription(subscription), "items.0.id")));

    shop.advanceTo("2027-05-02");
    assertThat(charges()).containsExactly("succeeded 2000", "succeeded 1200");
  }

  @ParameterizedTest
  @CsvSource({
    "3000, $30.00, a separate invoice for $6.00,  succeeded 600;succeeded 3000",
    "1000, $10.00, a separate credit of $6.00,    succeeded 400"
  })
  void theNextInvoiceIsToldWithWhatIsBilledApartUnderAnEarlierTaxStatus(
      long atoms, String renewal, String apart, String charged) {
    String customer = shop.customer("tok_ok");
    String vat = create("tax-rates", "{'name':'VAT','percent':20}");
    String subscription = shop.subscribe(customer, business, Map.of("tax_rate_ids", List.of(vat)));
    shop.advanceTo("2027-04-16");
    api.patch(
        "/v1/subscriptions/" + subscription + "/items",
        json(
            "{'items':[{'id':'%s','price_id':'%s'}],'proration_behavior':'create_prorations'}",
            text(shop.subscription(subscription), "items.0.id"), monthly("Other", atoms)));
    api.patch("/v1/customers/" + customer, Map.of("tax_exempt", "reverse_charge"));

    assertThat(open(portal(customer, "")).body())
        .contains(
            "The next invoice is for %s USD, on 1 May 2027. With it comes %s USD, because"
                .formatted(renewal, apart));
    shop.advanceTo("2027-05-02");
    assertThat(charges().stream().skip(1)).containsExactly(charged.split(";"));
  }

  @Test
  void aCardThatWasOnlyDeclinedIsNoPaymentMethod() {
    String customer = create("customers", "{}");
    String subscription = shop.subscribe(customer, monthly("Free", 0));
    submit(
        text(checkout(business, ",'customer_id':'%s'", customer), "url"),
        "card=tok_insufficient_funds");

    assertThat(post(changePlan(customer, subscription, business), "price=" + business).body())
        .contains("Add a payment method first", ">Add a payment method</a>");
  }

  @ParameterizedTest
  @CsvSource({"cap_amount_atom, 0", "budget_atom, 0", "cap_amount_atom, 30"})
  void aPlanWhoseRenewalIsBeyondTheMandateIsRefused(String limit, int trialDays) {
    String customer = shop.customer("tok_ok");
    String mandate =
        create("mandates", "{'customer_id':'%s','currency':'USD','%s':1999}", customer, limit);
    String subscription =
        shop.subscribe(
            customer,
            monthly("Team", 1000),
            trialDays == 0
                ? Map.of("mandate_id", mandate)
                : Map.of("mandate_id", mandate, "trial_period_days", trialDays));
    shop.advanceTo("2027-04-21");
    JsonNode before = shop.subscription(subscription);
    List<String> charged = charges();
    String change = changePlan(customer, subscription, business);

    for (String form : List.of("price=", "fingerprint=1-a-b&price=")) {
      assertThat(post(change, form + business).body())
          .contains("renews at $20.00 USD, which is beyond your spending limit")
          .doesNotContain("Add a payment method");
    }

    assertThat(shop.subscription(subscription)).isEqualTo(before);
    assertThat(charges()).isEqualTo(charged);
  }

  @Test
  void aProposalNamesACreditThatGoesToTheBalance() {
    String customer = shop.customer("tok_ok");
    String vat = create("tax-rates", "{'name':'VAT','percent':20}");
    String subscription = shop.subscribe(customer, business, Map.of("tax_rate_ids", List.of(vat)));
    shop.advanceTo("2027-04-16");
    api.patch("/v1/customers/" + customer, Map.of("tax_exempt", "exempt"));
    String larger = monthly("Enterprise", 6000);
    String change = changePlan(customer, subscription, larger);

    assertThat(post(change, "price=" + larger).body())
        .contains("Confirm and pay $30.00 USD", "$12.00 USD goes to your balance");
    agree(change, "price=" + larger);
    shop.advanceTo("2027-05-02");

    assertThat(charges()).containsExactly("succeeded 2400", "succeeded 3000", "succeeded 4800");
  }

  @Test
  void aProposalNamesTheCreditNoteOfAnOpenInvoice() {
    String customer = shop.customer("tok_ok");
    String subscription =
        shop.subscribe(
            customer,
            monthly("Team", 3000),
            Map.of("trial_period_days", 30, "collection_method", "send_invoice", "net_d", 30));
    String yearly =
        price("Team yearly", "'currency':'USD','billing_interval':'year','unit_amount_atom':30000");
    shop.advanceTo("2027-05-16T12:00");
    String change = changePlan(customer, subscription, yearly);

    assertThat(post(change, "price=" + yearly).body())
        .contains("Invoice INV-000002 gets a credit note of $15.00 USD");
    agree(change, "price=" + yearly);

    assertThat(table(api.list("/v1/credit-notes"), "total_amount_atom")).containsExactly("1500");
  }

  private String changePlan(String customer, String subscription, String offered) {
    return below(
        portal(customer, ",'price_ids':['%s']", offered),
        "/subscriptions/" + subscription + "/change-plan");
  }
}
