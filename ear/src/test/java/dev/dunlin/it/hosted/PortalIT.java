package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PortalIT extends HostedFixture {
  private final String customer = shop.customer("tok_ok");
  private final String team = monthly("Team", 1000);
  private final String subscription = shop.subscribe(customer, team);

  @Test
  void anUpgradeIsPreviewedAndThenChargedOnceAndNeverAboveWhatWasShown() {
    String business = monthly("Business", 2000);
    shop.advanceTo("2027-04-16");
    String change = action(portal(customer, ",'price_ids':['%s']", business), "change-plan");

    assertThat(post(change, "price=" + business).body())
        .contains("-$5.00", "Confirm and pay $5.00 USD", "$20.00 USD, on 1 May 2027");
    assertThat(post(change, "fingerprint=1-a-b&price=" + business).body())
        .contains("terms have changed");
    assertThat(post(change, "fingerprint=1-a-b&price=" + monthly("Not on offer", 1)).status())
        .isEqualTo(400);
    assertThat(shows("items.0.price_id")).isEqualTo(team);
    postAtOnce(change, agreed(change, "price=" + business));

    assertThat(shows("items.0.price_id")).isEqualTo(business);
    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 500");
  }

  @Test
  void subscriptionsBeyondTheFirstPageCanBeReached() {
    String seat = monthly("Seat", 100);
    IntStream.range(0, 50).forEach(n -> shop.subscribe(customer, seat));

    String newest = open(portal(customer, "")).body();
    String older =
        open(find("href=\"([^\"]+)\">Older subscriptions", newest).replace("&amp;", "&")).body();

    assertThat(newest).doesNotContain(subscription);
    assertThat(older)
        .contains(subscription, "Newest subscriptions")
        .doesNotContain("Older subscriptions");
  }

  @Test
  void anUpgradeThatTheBankWantsConfirmedSaysSo() {
    String business = monthly("Business", 2000);
    shop.payWith(customer, "tok_requires_action");

    String page =
        agree(
            action(portal(customer, ",'price_ids':['%s']", business), "change-plan"),
            "price=" + business);
    submit(below(find("href=\"([^\"]+)\">Confirm invoice", page), "/confirm"), "");

    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 1000");
  }

  @Test
  void aCheaperPlanOrAShorterIntervalWaitsForThePeriodsEnd() {
    String solo = monthly("Solo", 400);
    String weekly =
        price("Team weekly", "'currency':'USD','billing_interval':'week','unit_amount_atom':1500");
    String link = portal(customer, ",'price_ids':['%s','%s']", solo, weekly);

    assertThat(agree(action(link, "change-plan"), "price=" + solo))
        .contains("changes to Solo, at $4.00 every month, on 1 May 2027");
    agree(action(link, "keep-plan"), "");
    agree(action(link, "change-plan"), "price=" + weekly);
    shop.advanceTo("2027-05-02");

    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 1500");
  }

  @Test
  void aPauseBeginsAtThePeriodsEndAndResumingShowsItsCostFirst() {
    agree(action(portal(customer, ""), "pause"), "periods=");
    shop.advanceTo("2027-06-16");
    String resume = action(portal(customer, ""), "resume");

    assertThat(post(resume, "").body()).contains("Confirm and pay $5.00 USD");
    assertThat(shows("status")).isEqualTo("paused");
    agree(resume, "");

    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 500");
  }

  @Test
  void aNewCardSettlesArrearsAndReplacesASubscriptionsOwn() {
    api.patch(
        "/v1/subscriptions/" + subscription,
        Map.of("default_payment_method_id", shop.payWith(customer, "tok_insufficient_funds")));
    shop.advanceTo("2027-05-02");
    String link = portal(customer, "");
    assertThat(open(link).body()).contains("could not collect $10.00 USD", "Past due");

    submit(below(link, "/payment-method"), "card=tok_ok");
    assertThat(shows("status")).isEqualTo("active");
    submit(below(link, "/payment-method"), "card=tok_pending");

    assertThat(shows("default_payment_method_id"))
        .isEqualTo(text(api.list("/v1/payment-methods").get(0), "id"));
  }

  @Test
  void aLinkReachesOnlyItsCustomerAndItsFeaturesUntilItEnds() {
    String neighbour = shop.customer("tok_ok");
    String mandate =
        create("mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':5}", customer);
    String theirs = portal(neighbour, "");
    JsonNode limited =
        api.post(
            "/v1/portal/sessions", json("{'customer_id':'%s','features':['invoices']}", customer));
    String link = text(limited, "url");
    String invoice = find("href=\"([^\"]+/invoice\\?[^\"]+)", open(link).body());

    assertThat(open(theirs).body()).doesNotContain("Team", "INV-");
    assertThat(
            List.of(
                action(theirs, "cancel"),
                below(theirs, "/limits/" + mandate),
                action(link, "cancel"),
                below(link, "/limits/" + mandate),
                below(link, "/payment-method"),
                action(link, "nothing")))
        .allSatisfy(
            url ->
                assertThat(List.of(open(url).status(), post(url, "").status()))
                    .as(url)
                    .containsOnly(404));
    assertThat(shows("status", "cancel_at_period_end")).isEqualTo("active false");

    api.post("/v1/portal/sessions/" + text(limited, "id") + "/expire", "{}");
    assertThat(open(link).status()).isEqualTo(410);
    shop.advanceTo("2027-04-01T01:00");
    assertThat(List.of(open(theirs), open(invoice))).allMatch(page -> page.status() == 410);
  }

  @Test
  void aLoweredLimitStopsEvenTheCustomersOwnPaymentUntilTheyRaiseIt() {
    String payer = shop.customer("tok_ok");
    String mandate =
        create("mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':1000}", payer);
    String limited = shop.subscribe(payer, team, Map.of("mandate_id", mandate));
    String limits =
        below(portal(payer, ",'expires_at':'2027-05-01T00:00:00Z'"), "/limits/" + mandate);
    assertThat(post(limits, "cap=9.99&until=2027-03-31").body())
        .contains("Enter a date from today on", "value=\"9.99\"");
    submit(limits, "cap=9.99&until=2027-12-31");
    assertThat(text(api.get("/v1/mandates/" + mandate), "cap_amount_atom", "expires_at"))
        .isEqualTo("999 2027-12-31T23:59:59Z");
    shop.advanceTo("2027-05-02");
    JsonNode renewal = shop.invoices(limited).get(1);

    ApiResponse refused = post(text(renewal, "hosted_invoice_url"), "card=tok_ok");
    assertThat(refused.status()).isEqualTo(402);
    assertThat(refused.body()).contains("beyond your spending limit");
    submit(below(portal(payer, ""), "/limits/" + mandate), "cap=10");
    submit(text(renewal, "hosted_invoice_url"), "card=tok_ok");

    patiently().until(() -> statusOf(renewal), "paid"::equals);
    assertThat(table(shop.charges(limited), "status")).containsExactly("succeeded", "succeeded");
  }

  @Test
  void aFixedTermCannotBeLeftOnThePortal() {
    String bound = shop.subscribe(customer, team, Map.of("total_billing_cycles", 12));

    assertThat(submit(below(portal(customer, ""), "/subscriptions/" + bound + "/cancel"), ""))
        .contains("fixed term")
        .doesNotContain("is confirmed");

    assertThat(text(shop.subscription(bound), "cancel_at_period_end")).isEqualTo("false");
  }

  @Test
  void invoicesArePagedAndDraftsAreLeftOut() {
    shop.advanceTo("2028-05-01T00:30");

    String first = open(portal(customer, "")).body();
    String older = open(find("href=\"([^\"]+after=[^\"#]+)", first).replace("&amp;", "&")).body();

    assertThat(first).contains("INV-000013", "INV-000002").doesNotContain("INV-000001");
    assertThat(older).contains("INV-000001").doesNotContain("INV-000002", "after=");
  }

  private String action(String link, String name) {
    return below(link, "/subscriptions/" + subscription + "/" + name);
  }

  private String shows(String... fields) {
    return text(shop.subscription(subscription), fields);
  }
}
