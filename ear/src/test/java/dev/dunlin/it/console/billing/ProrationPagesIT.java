package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import dev.dunlin.it.console.ConsoleAnswer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
