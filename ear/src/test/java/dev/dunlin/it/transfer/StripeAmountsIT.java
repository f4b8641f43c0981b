package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static dev.dunlin.it.transfer.ImportClient.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import dev.dunlin.processor.stripe.fake.StripePlans;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A subscriber who is imported from Stripe pays what they paid there, or a warning says why not.
 */
class StripeAmountsIT extends DunlinIT {
  private static final Instant START = Instant.parse("2027-03-01T00:00:00Z");
  private static final Instant END = Instant.parse("2027-04-01T00:00:00Z");

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);
  private final FakeStripe stripe = new FakeStripe();
  private final StripePlans plans = stripe.plans();
  private final String fromStripe = "&source=stripe&processor_id=" + importer.connect(stripe);
  private final String price = plans.monthlyPrice("Gold", "usd", 1200);

  @AfterEach
  void stop() {
    stripe.close();
  }

  @Test
  void currencyDiscountTaxAndExemptionAreCarriedOver() {
    rate("txr_on_top", false);
    rate("txr_within", true);
    shop.api()
        .create("/v1/coupons", Map.of("name", "TEN", "percent_off", 10, "duration", "forever"));
    plans.alsoIn(price, "eur", 1000);
    plans.wouldBill(subscriber("euro").put("currency", "eur"), 1000);
    ObjectNode taxed = subscriber("taxed");
    plans.discount(taxed, "TEN");
    plans.tax(taxed, "txr_on_top", 20, false);
    plans.wouldBill(taxed, 1296);
    ObjectNode exempt = subscriber("exempt");
    plans.exempt(text(exempt, "customer"));
    plans.taxId(text(exempt, "customer"), "DE123456789");
    plans.tax(exempt, "txr_within", 20, true);
    plans.wouldBill(exempt, 1000);
    subscriber("pounds").put("currency", "gbp");

    JsonNode dryRun = importer.dryRun(SUBSCRIPTIONS + fromStripe, "");
    JsonNode done = importer.run(SUBSCRIPTIONS + fromStripe, "");

    assertThat(
            rows(
                dryRun,
                "rows",
                "currency",
                "next_invoice_total_atom",
                "stripe_next_invoice_total_atom"))
        .containsExactly("null null null", "USD 1000 1000", "USD 1296 1296", "EUR 1000 1000");
    assertThat(counts(done) + " " + text(done, "warning_count")).isEqualTo("3 0 1 0");
    assertThat(importer.all("customers", "tax_id")).containsExactly("DE123456789", "null", "null");
    assertThat(counts(importer.run(SUBSCRIPTIONS + fromStripe, ""))).isEqualTo("0 3 1");
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly("euro 2027-04-01 1000", "exempt 2027-04-01 1000", "taxed 2027-04-01 1296");
    assertThat(importer.all("invoices", "currency")).containsExactlyInAnyOrder("EUR", "USD", "USD");
  }

  @Test
  void whatIsNotCarriedOverIsWarnedOf() {
    plans.testClock();
    ObjectNode pending = subscriber("pending");
    plans.pendingItem(text(pending, "customer"));
    plans.wouldBill(pending, 1700);
    ObjectNode trial =
        subscriber("trial").put("status", "trialing").put("trial_end", END.getEpochSecond());
    trial
        .putObject("trial_settings")
        .putObject("end_behavior")
        .put("missing_payment_method", "cancel");

    JsonNode done = importer.run(SUBSCRIPTIONS + fromStripe, "");

    assertThat(rows(done, "warnings", "column"))
        .containsExactlyInAnyOrder(
            "test_clock",
            text(trial, "id") + ".trial_settings",
            text(pending, "id") + ".pending_invoice_items",
            text(pending, "id") + ".total");
    assertThat(rows(done, "warnings", "cause"))
        .anyMatch(
            cause -> cause.matches("The next invoice is .*12.00.*Stripe would bill .*17.00.*"));
  }

  @Test
  void aCustomerComesWithTheirTaxId() {
    plans.taxId(plans.customer("Alpha", "a@example.com"), "DE123456789");

    importer.run("kind=customers" + fromStripe, "");

    assertThat(importer.all("customers", "tax_id")).containsExactly("DE123456789");
  }

  private ObjectNode subscriber(String name) {
    String customer = plans.customer(name, name + "@example.com");
    stripe.customers().card(customer, "ok", "4242");
    return plans.subscribe(customer, price, 1, START, END);
  }

  private void rate(String stripeId, boolean inclusive) {
    shop.api()
        .create(
            "/v1/tax-rates",
            Map.of(
                "name",
                "VAT",
                "percent",
                20,
                "inclusive",
                inclusive,
                "metadata",
                Map.of("imported_id", stripeId)));
  }
}
