package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import dev.dunlin.it.console.ConsoleAnswer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the console says of prorations, and of the documents that they bring. */
class ProrationPagesIT extends BillingFixture {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = audited(fixture.shop());

  @Test
  void theFormThatRemovesOneHalfNamesAndRemovesBoth() {
    upgraded(Map.of());
    String form = "invoice-items/" + fixture.table("invoice-items", "id").get(1) + "/remove";

    assertThat(fixture.console().get(form).text())
        .contains("removed together", "Unused time on Plan 1000", "Remaining time on Plan 2000");
    assertThat(fixture.send(form).expect(200).flash()).contains("The proration is removed.");
    assertThat(fixture.table("invoice-items", "id")).isEmpty();
  }

  @Test
  void aProrationThatALaterOneCreditsIsNotOfferedForRemoval() {
    TestSubscription story = upgraded(Map.of());
    story.swapTo(shop.monthlyPrice(3000), "create_prorations");
    List<String> items = fixture.table("invoice-items", "id");

    assertThat(removable("customers/" + story.customer(), "A later change builds on it"))
        .containsExactlyInAnyOrderElementsOf(items.subList(2, 4));
    fixture.console().get("invoice-items/" + items.get(0) + "/remove").expect(409);

    story.on("2027-05-01T00:30");
    String draft = "invoices/" + story.shows("latest_invoice_id");
    assertThat(removable(draft, "A later change builds on it")).isEqualTo(items.subList(2, 4));
    fixture.send("invoice-items/" + items.get(2) + "/remove").expect(200);
    assertThat(removable(draft, "Draft")).isEqualTo(items.subList(0, 2));
  }

  @Test
  void aHalfWhoseOtherHalfIsInvoicedIsNotOfferedForRemoval() {
    TestSubscription story = upgraded(Map.of());
    // Version 0.1.0 could leave a credit on one invoice, and its charge pending.
    Database.of(deployed())
        .run(
            "update invoice_item set invoice_id = ? where id = ?",
            story.shows("latest_invoice_id"),
            fixture.table("invoice-items", "id").get(0));

    assertThat(removable("customers/" + story.customer(), "Partly invoiced already")).isEmpty();
  }

  @Test
  void aScheduleShowsWhatEachPhaseCosts() {
    TestSubscription story = subscribe(shop, "tok_ok", shop.monthlyPrice(1000), Map.of());
    story.send(
        "PUT",
        "/schedule",
        "{'phases':[{'items':[{'price_id':'%s','quantity':3}],'billing_cycles':2},{'items':[{'price_id':'%s'}]}]}",
        shop.monthlyPrice(2000),
        shop.price(50_000, "USD", "year", 1));

    assertThat(fixture.console().get("subscriptions/" + story.id()).rows())
        .anyMatch(row -> row.endsWith("Plan 2000 × 3 $60.00 USD / month 2 periods"))
        .anyMatch(row -> row.endsWith("$500.00 USD / year From then on"));
  }

  @ParameterizedTest
  @CsvSource({"cancel, it is cancelled", "release, it goes on as it is"})
  void aScheduleShowsWhatFollowsItsLastPhase(String end, String words) {
    TestSubscription story = subscribe(shop, "tok_ok", shop.monthlyPrice(1000), Map.of());
    story.send(
        "PUT",
        "/schedule",
        "{'phases':[{'items':[{'price_id':'%s'}],'billing_cycles':2}],'end_behavior':'%s'}",
        shop.monthlyPrice(2000),
        end);

    assertThat(fixture.console().get("subscriptions/" + story.id()).rows())
        .anyMatch(row -> row.endsWith("2 periods, then " + words));
  }

  @Test
  void theNextInvoiceNamesWhatIsBilledBesideIt() {
    String vat = shop.api().create("/v1/tax-rates", Map.of("name", "VAT", "percent", 20));
    TestSubscription story = upgraded(Map.of("tax_rate_ids", List.of(vat)));
    shop.api().patch("/v1/customers/" + story.customer(), Map.of("tax_exempt", "reverse_charge"));

    assertThat(fixture.console().get("subscriptions/" + story.id()).text())
        .containsPattern("On a separate invoice, under an earlier tax status \\D*6\\.00");
  }

  @Test
  void aPreviewNamesTheCreditNoteOfAFailedInvoice() {
    TestSubscription story = subscribe(shop, "tok_ok", shop.monthlyPrice(3100), Map.of());
    shop.payWith(story.customer(), "tok_insufficient_funds");
    story.on("2027-05-05");
    shop.payWith(story.customer(), "tok_ok:new");

    fixture.confirm(changeNow(story, 1500, "Invoice INV-000002 gets a credit note of $27.00 USD."));

    assertThat(fixture.table("credit-notes", "total_amount_atom")).containsExactly("2700");
  }

  @Test
  void aPreviewNamesACreditThatIsInvoicedApart() {
    String vat = shop.api().create("/v1/tax-rates", Map.of("name", "VAT", "percent", 20));
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.monthlyPrice(3000), Map.of("tax_rate_ids", List.of(vat)));
    story.on("2027-04-16");
    shop.api().patch("/v1/customers/" + story.customer(), Map.of("tax_exempt", "exempt"));

    assertThat(changeNow(story, 6000, "Credited to the customer's balance").text())
        .contains("Total -$18.00", "Total $60.00")
        .doesNotContain("Invoiced separately");
  }

  @Test
  void aChangeAtThePeriodsEndKeepsMeteredItems() {
    String metered = shop.meteredPrice(1);
    TestSubscription story = subscribe(shop, "tok_ok", shop.monthlyPrice(3000), Map.of());
    String path = "subscriptions/" + story.id();
    shop.api()
        .patch("/v1/" + path + "/items", Map.of("items", List.of(Map.of("price_id", metered))));
    String larger = shop.monthlyPrice(5000);

    fixture.confirm(
        fixture.preview(
            "It changes to Plan 5000", path + "/change-plan", "items[0].price_id", larger));
    story.on("2027-05-02");

    assertThat(fixture.shows(path, "items.0.price_id", "items.1.price_id"))
        .isEqualTo(larger + " " + metered);
  }

  private List<String> removable(String path, String says) {
    ConsoleAnswer page = fixture.console().get(path);
    assertThat(page.text()).contains(says);
    return page.html().select("a[href~=/invoice-items/.*/remove]").eachAttr("href").stream()
        .map(link -> link.replaceFirst(".*/(ii_\\w+)/remove", "$1"))
        .toList();
  }

  private ConsoleAnswer changeNow(TestSubscription story, long atoms, String says) {
    return fixture.preview(
        says,
        "subscriptions/" + story.id() + "/change-plan",
        "items[0].price_id",
        shop.monthlyPrice(atoms),
        "effective",
        "now");
  }

  private TestSubscription upgraded(Map<String, ?> fields) {
    TestSubscription story = subscribe(shop, "tok_ok", shop.monthlyPrice(1000), fields);
    story.on("2027-04-16");
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    return story;
  }
}
