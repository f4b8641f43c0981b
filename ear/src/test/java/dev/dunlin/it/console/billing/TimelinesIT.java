package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class TimelinesIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = fixture.shop();
  private final String customer = fixture.customer("Example Ltd", "pay@example.com");
  private final String basic = price("Basic", 4500);
  private final String pro = price("Pro", 10_000);
  private final String id = shop.subscribe(customer, basic);

  @Test
  void aChangeOfItemsNamesThePlansAndItsOwnProrations() {
    shop.advanceTo("2027-04-16");
    changeItem(Map.of("price_id", pro), Map.of());
    changeItem(Map.of("quantity", 3), Map.of("payment_behavior", "only_if_paid"));
    changeItem(Map.of("quantity", 2), Map.of("proration_behavior", "none"));

    assertThat(story())
        .containsSubsequence(
            "Subscription updated Pro × 3 to Pro × 2",
            "Subscription updated Pro to Pro × 3: -$50.00 unused, +$150.00 remaining",
            "Subscription updated Basic to Pro: -$22.50 unused, +$50.00 remaining");
    ConsoleAnswer event = fixture.console().get(page().link("Subscription updated"));
    assertThat(event.text()).contains("Subscription updated. Pro × 3 to Pro × 2");
    assertThat(event.rows()).contains("Items Pro × 3 Pro × 2");
  }

  @Test
  void aBookingIsToldWhenItIsMadeCalledOffAndApplied() {
    changePlan(pro, Map.of("effective", "period_end"));
    shop.api().delete("/v1/subscriptions/" + id + "/pending-change");
    changePlan(pro, Map.of("effective", "period_end"));
    shop.advanceTo("2027-05-01T00:30");

    assertThat(story())
        .containsSubsequence(
            "Subscription plan changed Basic to Pro: +$100.00 for the new period",
            "Subscription updated Change to Pro on 1 May 2027 called off",
            "Subscription plan change scheduled To Pro on 1 May 2027");
  }

  @Test
  void twoPricesOfOneProductAreToldApart() {
    String product = Fields.text(shop.api().get("/v1/prices/" + basic), "product_id");
    shop.advanceTo("2027-04-16");
    changePlan(
        price(product, 45_000, "year"),
        Map.of("effective", "now", "proration_behavior", "credit_unused"));

    assertThat(story())
        .filteredOn(line -> line.contains(" to "))
        .containsExactly(
            "Subscription plan changed Basic ($45.00 USD / month) to Basic ($450.00 USD / year): -$22.50 unused, +$450.00 for the new period");
  }

  @Test
  void aDeclineAndARefundNameTheirAmounts() {
    shop.api()
        .post(
            "/v1/payments/refunds",
            Map.of("invoice_id", Fields.text(shop.invoices(id).get(0), "id"), "amount_atom", 500));
    assertThat(story()).contains("Invoice refunded INV-000001 $5.00");

    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T01:30");

    assertThat(story())
        .contains("Invoice payment failed INV-000002 $45.00 due · insufficient funds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"subscriptions", "customers"})
  void aChargeUnderACouponSaysThatItsDiscountIsLeftOut(String holder) {
    String coupon =
        shop.api()
            .create(
                "/v1/coupons", Map.of("name", "Half", "percent_off", 50, "duration", "forever"));
    shop.api()
        .patch(
            "/v1/" + holder + "/" + (holder.equals("customers") ? customer : id),
            Map.of("coupon_id", coupon));
    shop.advanceTo("2027-04-16");
    changeItem(Map.of("price_id", pro), Map.of());

    assertThat(story())
        .contains(
            "Subscription updated Basic to Pro: -$22.50 unused, +$50.00 remaining, before any discount");
  }

  @Test
  void eachChangeKeepsItsOwnAmountsAfterARestoreFromADump() {
    shop.advanceTo("2027-04-16");
    changeItem(Map.of("price_id", pro), Map.of());
    changeItem(Map.of("quantity", 2), Map.of());
    List<String> before = story();

    Database.of(deployed()).run("update event set xact = 0 where account_id = ?", shop.id());

    assertThat(story())
        .isEqualTo(before)
        .contains(
            "Subscription updated Pro to Pro × 2: -$50.00 unused, +$100.00 remaining",
            "Subscription updated Basic to Pro: -$22.50 unused, +$50.00 remaining");
  }

  @Test
  void anUndoneChangeNamesWhatWasNotPaid() {
    shop.payWith(customer, "tok_insufficient_funds");
    changeItem(Map.of("price_id", pro), Map.of("proration_behavior", "always_invoice"));
    shop.advanceTo("2027-04-30");

    assertThat(
            fixture
                .console()
                .get("events?type=subscription.updated")
                .html()
                .select("a.lead")
                .eachAttr("href"))
        .extracting(event -> fixture.console().get(event).text())
        .anyMatch(
            told -> told.contains("Pro to Basic: not paid, so INV-000002 for $55.00 is voided"))
        .anyMatch(told -> told.contains("Basic to Pro: -$45.00 unused, +$100.00 remaining"));
  }

  @Test
  void aCreditSaysHowMuchOfItWasRefundedAlready() {
    shop.api()
        .post(
            "/v1/payments/refunds",
            Map.of("invoice_id", Fields.text(shop.invoices(id).get(0), "id"), "amount_atom", 4000));
    shop.advanceTo("2027-04-16");
    changeItem(Map.of("price_id", price("Mini", 1000)), Map.of());

    assertThat(story())
        .contains(
            "Subscription updated Basic to Mini: -$22.50 unused, +$12.50 refunded already, +$5.00 remaining");
  }

  @Test
  void aCreditAndTheEndOfRetriesAreToldInAFewWords() {
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T01:30");
    JsonNode unpaid = shop.invoices(id).get(1);
    Map<String, ?> line =
        Map.of("invoice_line_id", Fields.text(unpaid, "lines.0.id"), "amount_atom", 500);
    shop.api()
        .post(
            "/v1/credit-notes",
            Map.of("invoice_id", Fields.text(unpaid, "id"), "lines", List.of(line)));
    assertThat(story())
        .contains("Invoice updated INV-000002 $5.00 credited · Due amount from $45.00 to $40.00");

    shop.api().post("/v1/subscriptions/" + id + "/cancel", Map.of());

    assertThat(story())
        .anyMatch(told -> told.contains("Dunning: stopped"))
        .noneMatch(told -> told.contains("Retry times"));
  }

  @Test
  void anEditShowsTheOldAndTheNewAsText() {
    shop.api()
        .patch(
            "/v1/customers/" + customer,
            Map.of("email", "new@example.com", "metadata", Map.of("tier", "<b>gold_1</b>")));

    assertThat(fixture.console().get("customers/" + customer).texts(".timeline .row:has(.what)"))
        .contains(
            "Customer updated Email from pay@example.com to new@example.com · Metadata “tier”: <b>gold_1</b>");
  }

  @Test
  void archivingIsNotCalledDeleting() {
    shop.api().delete("/v1/prices/" + pro);

    assertThat(fixture.console().get("prices/" + pro).texts(".timeline .what"))
        .containsExactly("Price archived", "Price created");
  }

  private List<String> story() {
    List<String> lines = page().texts(".timeline .row:has(.what)");
    assertThat(lines).noneMatch(line -> line.matches(".*(_|\\dT\\d|null|[{}]).*"));
    return lines;
  }

  private ConsoleAnswer page() {
    return fixture.console().get("subscriptions/" + id);
  }

  private void changeItem(Map<String, Object> item, Map<String, Object> more) {
    Map<String, Object> change = new HashMap<>(item);
    change.put("id", Fields.text(shop.subscription(id), "items.0.id"));
    shop.api().patch("/v1/subscriptions/" + id + "/items", body(change, more));
  }

  private void changePlan(String price, Map<String, Object> more) {
    shop.api()
        .post("/v1/subscriptions/" + id + "/change-plan", body(Map.of("price_id", price), more));
  }

  private static Map<String, Object> body(Map<String, Object> item, Map<String, Object> more) {
    Map<String, Object> body = new HashMap<>(more);
    body.put("items", List.of(item));
    return body;
  }

  private String price(String name, long atoms) {
    return price(shop.api().create("/v1/products", Map.of("name", name)), atoms, "month");
  }

  private String price(String product, long atoms, String interval) {
    return shop.api()
        .create(
            "/v1/prices",
            Map.of(
                "product_id", product,
                "currency", "USD",
                "unit_amount_atom", atoms,
                "billing_interval", interval));
  }
}
