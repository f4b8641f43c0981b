package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the portal says will happen is what happens. */
class PortalPromisesIT extends HostedFixture {
  private final String customer = shop.customer("tok_ok");
  private final String team = monthly("Team", 3000);
  private final String yearly =
      price("Solo yearly", "'currency':'USD','billing_interval':'year','unit_amount_atom':2400");
  private String subscription = "";

  @Test
  void aBookedPlanIsShownThroughAPauseAndNamedWhenResuming() {
    subscribe(Map.of());
    agree(action("change-plan"), "price=" + yearly);

    assertThat(agree(action("pause"), "periods=2"))
        .contains(
            "It pauses on 1 May 2027",
            "It changes to Solo yearly, at $24.00 every year, on 1 July 2027",
            "Keep current plan");
    shop.advanceTo("2027-05-16");
    assertThat(home()).contains("every year, on 1 July 2027", "Keep current plan");
    assertThat(open(action("resume")).body())
        .contains(
            "<strong>Solo yearly</strong>",
            "$24.00 every year, from today",
            "Confirm and pay $24.00 USD");
    agree(action("resume"), "");
    assertThat(charges()).containsExactly("succeeded 3000", "succeeded 2400");
  }

  @Test
  void aBookedPlanCanBeCalledOffInAPauseWithNoEnd() {
    subscribe(Map.of());
    agree(action("change-plan"), "price=" + yearly);
    agree(action("pause"), "periods=");
    shop.advanceTo("2027-06-16");

    assertThat(home()).contains("every year, when billing resumes");
    assertThat(agree(action("keep-plan"), "")).doesNotContain("Solo yearly");
    assertThat(open(action("resume")).body())
        .contains("for 15 of 30 days", "Confirm and pay $15.00 USD");
  }

  @Test
  void theNextInvoiceInTheDraftHourIsTheDraft() {
    subscribe(Map.of());
    shop.advanceTo("2027-05-01T00:30");

    assertThat(home())
        .contains(
            "The next invoice is for $30.00 USD, on 1 May 2027. The one after that is for $30.00 USD, on 1 June 2027.");
  }

  @Test
  void aCancellationAcrossARenewalShowsItsNewTermsAndKeepsWhatWasTyped() {
    subscribe(Map.of());
    shop.advanceTo("2027-04-30T23:50");
    String cancel = action("cancel");
    String form = agreed(cancel, "comment=Too+dear");
    shop.advanceTo("2027-05-01T00:01");

    ApiResponse again = post(cancel, form);

    assertThat(again.status()).isEqualTo(409);
    assertThat(again.body())
        .contains(
            "terms have changed",
            "goes on until 1 June 2027",
            "just renewed, and $30.00 USD is still billed",
            "The next invoice is for $30.00 USD, on 1 May 2027",
            "Too dear");
    assertThat(text(shop.subscription(subscription), "cancel_at")).isEqualTo("null");
  }

  @Test
  void cancellingNamesTheFinalInvoiceForUsage() {
    subscribe(Map.of());
    String meter = create("meters", "{'name':'Calls'}");
    api.patch(
        "/v1/subscriptions/" + subscription + "/items",
        json(
            "{'items':[{'price_id':'%s'}]}",
            price(
                "Calls",
                "'currency':'USD','billing_interval':'month','unit_amount_atom':10,'meter_id':'"
                    + meter
                    + "'")));
    api.post(
        "/v1/usage-events",
        json(
            "{'events':[{'id':'a','meter_id':'%s','customer_id':'%s','quantity':70}]}",
            meter, customer));
    String last =
        "The final invoice is for $7.00 USD, on 1 May 2027. Any further usage is added to it.";

    assertThat(open(action("cancel")).body()).contains(last);
    assertThat(agree(action("cancel"), "")).contains("It ends on 1 May 2027", last);
    shop.advanceTo("2027-05-02");
    assertThat(charges()).containsExactly("succeeded 3000", "succeeded 700");
  }

  @Test
  void cancellingInArrearsNamesWhatStaysOwed() {
    subscribe(Map.of());
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");

    assertThat(open(action("cancel")).body())
        .contains("ends at once", "$30.00 USD stays owed on invoice INV-000002");
  }

  @Test
  void anUpgradeThatIsInvoicedDoesNotSayPay() {
    subscribe(Map.of("collection_method", "send_invoice", "net_d", 30));
    String business = monthly("Business", 5000);
    String change =
        below(
            portal(customer, ",'price_ids':['%s']", business),
            "/subscriptions/" + subscription + "/change-plan");

    assertThat(post(change, "price=" + business).body())
        .contains(
            "$20.00 USD is invoiced now, and not charged. It is due on 1 May 2027.",
            "<button>Confirm</button>");
    agree(change, "price=" + business);
    assertThat(table(shop.invoices(subscription), "total_amount_atom", "status"))
        .containsExactly("3000 open", "2000 open");
  }

  @Test
  void keepingASubscriptionShowsWhatItWillCostAndHoldsToThat() {
    subscribe(Map.of());
    agree(action("cancel"), "");
    String keep = action("keep");
    assertThat(open(keep).body()).contains("The next invoice is for $30.00 USD, on 1 May 2027");
    String form = agreed(keep, "");
    api.patch(
        "/v1/subscriptions/" + subscription,
        json("{'tax_rate_ids':['%s']}", create("tax-rates", "{'name':'VAT','percent':20}")));

    assertThat(post(keep, form).body()).contains("terms have changed", "is for $36.00 USD");
    assertThat(text(shop.subscription(subscription), "cancel_at_period_end")).isEqualTo("true");
  }

  @Test
  void theFirstPageWarnsWhileALimitWouldStopTheRenewal() {
    String mandate =
        create(
            "mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':3500}", customer);
    subscribe(Map.of("mandate_id", mandate));
    assertThat(home()).doesNotContain("would not be paid");
    String path = "/v1/subscriptions/" + subscription;
    api.patch(
        path, json("{'tax_rate_ids':['%s']}", create("tax-rates", "{'name':'VAT','percent':20}")));

    assertThat(home())
        .contains(
            "$36.00 USD, on 1 May 2027. That is more than the limit for one charge",
            "Review your spending limits");
    assertThat(open(portal(customer, ",'features':['invoices']")).body())
        .contains("would not be paid")
        .doesNotContain("/limits/");
    api.patch(path, Map.of("cancel_at_period_end", true));
    assertThat(home()).doesNotContain("would not be paid");
  }

  @Test
  void aTabThatIsOutOfDateSaysSo() {
    subscribe(Map.of());
    String pause = action("pause");
    String form = agreed(pause, "periods=1");
    agree(action("cancel"), "");

    assertThat(submit(pause, form))
        .contains("out of date", "It ends on 1 May 2027")
        .doesNotContain("It pauses");
    assertThat(open(location(open(pause))).body()).contains("out of date");
  }

  @Test
  void aPlanThatWasArchivedMeanwhileIsNamedAsTheCause() {
    subscribe(Map.of());
    String change =
        below(
            portal(customer, ",'price_ids':['%s','%s']", yearly, monthly("Other", 100)),
            "/subscriptions/" + subscription + "/change-plan");
    String form = agreed(change, "price=" + yearly);
    api.patch("/v1/prices/" + yearly, Map.of("active", false));

    assertThat(post(change, form).body()).contains("no longer on offer");
  }

  private void subscribe(Map<String, ?> fields) {
    subscription = shop.subscribe(customer, team, fields);
  }

  private String link() {
    return portal(customer, ",'price_ids':['%s']", yearly);
  }

  private String home() {
    return open(link()).body();
  }

  private String action(String name) {
    return below(link(), "/subscriptions/" + subscription + "/" + name);
  }
}
