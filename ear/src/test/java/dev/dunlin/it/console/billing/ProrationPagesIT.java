package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the console says of pending prorations. */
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

  private TestSubscription upgraded(Map<String, ?> fields) {
    TestSubscription story = subscribe(shop, "tok_ok", shop.monthlyPrice(1000), fields);
    story.on("2027-04-16");
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    return story;
  }
}
