package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The forms of customers, the catalogue and dunning store what the API would. */
class SetupFormsIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-01-01");

  @Test
  void aCustomerAndTheirPaymentMethods() {
    ConsoleAnswer refused =
        fixture.send("customers/new", "name", "Example Ltd", "email", "not an address").expect(400);
    assertThat(refused.errorOf("email")).startsWith("Email ");
    String id =
        ConsoleFixture.idOf(
            fixture
                .console()
                .submit(refused, Map.of("email", "pay@example.com", "address.city", "Lyon")));
    String path = "customers/" + id;
    fixture.send(path + "/edit", "email", "", "tax_exempt", "reverse_charge").expect(200);
    assertThat(fixture.shows(path, "name", "email", "address.city", "tax_exempt"))
        .isEqualTo("Example Ltd null Lyon reverse_charge");

    assertThat(
            fixture
                .send(path + "/payment-methods/new", "token", "tok_unknown")
                .expect(400)
                .errorOf("token"))
        .contains("sandbox token");
    fixture.send(path + "/payment-methods/new", "token", "tok_ok").expect(200);
    ConsoleAnswer page = fixture.send(path + "/payment-methods/new", "token", "tok_pending");
    List<String> methods = fixture.table("payment-methods", "id");
    fixture.send(page.link("Make default")).expect(200);
    assertThat(fixture.shows(path, "default_payment_method_id")).isEqualTo(methods.get(0));
    fixture.send("payment-methods/" + methods.get(0) + "/remove").expect(200);
    assertThat(fixture.shows(path, "default_payment_method_id")).isEqualTo(methods.get(1));
    assertThat(ConsoleFixture.idOf(fixture.console().get("payment-methods/" + methods.get(0))))
        .isEqualTo(id);
    fixture.send(path + "/delete").expect(200);
    assertThat(fixture.table("customers", "id")).isEmpty();
  }

  @Test
  void theLinksOpenTheCustomersPagesAndAreShownOnce() {
    String customer = fixture.customer("Example Ltd", "pay@example.com");
    String subscription = fixture.shop().subscribe(customer, fixture.shop().monthlyPrice(1000));
    String invoice =
        "invoices/" + fixture.shows("subscriptions/" + subscription, "latest_invoice_id");
    ConsoleClient stranger = ConsoleClient.anonymous(deployed().baseUrl());

    String portal =
        fixture
            .send("customers/" + customer + "/portal-link", "_lifetime", "PT1H")
            .texts(".secret")
            .get(0);
    String bill = fixture.send(invoice + "/link").texts(".secret").get(0);
    assertThat(stranger.get(portal).expect(200).text()).contains("Plan 1000");
    assertThat(stranger.get(bill).expect(200).text()).contains(fixture.shows(invoice, "number"));
    assertThat(fixture.console().get(invoice).body()).doesNotContain(bill);
    fixture.shop().advanceTo("2027-01-01T01:01");
    assertThat(stranger.get(portal).status()).isBetween(400, 499);
  }

  @Test
  void pricesOfEveryModel() {
    String product =
        "products/" + ConsoleFixture.idOf(fixture.send("products/new", "name", "Team"));
    String meter = ConsoleFixture.idOf(fixture.send("meters/new", "name", "Calls"));
    ConsoleAnswer plain =
        fixture.send(
            product + "/prices/new", "unit_amount_decimal", "1,200.50", "billing_interval", "year");
    ConsoleAnswer metered =
        fixture.send(product + "/prices/new", "unit_amount_decimal", "0.0025", "meter_id", meter);
    ConsoleAnswer boxed =
        fixture.send(
            product + "/prices/new",
            "unit_amount_decimal",
            "500",
            "currency",
            "JPY",
            "pricing_model",
            "package",
            "package_size",
            "100",
            "billing_interval",
            "");
    ConsoleAnswer refused =
        fixture
            .send(
                product + "/prices/new-tiered",
                "_tiers",
                "3",
                "tiers[0].unit_amount_decimal",
                "1",
                "tiers[0].up_to",
                "10",
                "tiers[1].unit_amount_decimal",
                "0.505",
                "tiers[1].up_to",
                "5",
                "tiers[2].unit_amount_decimal",
                "0",
                "tiers[2].flat_amount_atom",
                "20")
            .expect(400);
    assertThat(refused.errorOf("tiers[1].up_to")).contains("must be larger");
    ConsoleAnswer tiered =
        fixture.console().submit(refused, Map.of("tiers[1].up_to", "50")).expect(200);

    assertThat(Stream.of(plain, metered, boxed).flatMap(page -> page.texts("h1").stream()))
        .containsExactly(
            "$1,200.50 USD / year",
            "$0.0025 USD a unit used / month",
            "¥500 JPY for each 100 once");
    assertThat(fixture.table("prices", "unit_amount_atom", "unit_amount_decimal"))
        .containsExactly("120050 null", "null 0.25", "500 null", "null null");
    assertThat(tiered.rows())
        .containsExactly(
            "1 to 10 $1.00 USD —", "11 to 50 $0.505 USD —", "51 and more $0.00 USD $20.00 USD");

    String price = ConsoleFixture.idOf(plain);
    for (String path : List.of("prices/" + price, product)) {
      fixture.send(path + "/archive").expect(200);
      assertThat(fixture.console().get("subscriptions/new").body()).doesNotContain(price);
      fixture.send(path + "/restore").expect(200);
      assertThat(fixture.console().get("subscriptions/new").body()).contains(price);
    }
  }

  @Test
  void aCodeAndATaxRateReachTheFirstInvoice() {
    String price = fixture.shop().monthlyPrice(10_000);
    String coupon =
        "coupons/"
            + ConsoleFixture.idOf(
                fixture.send(
                    "coupons/new",
                    "name",
                    "Launch",
                    "percent_off",
                    "12.5",
                    "duration",
                    "repeating",
                    "duration_in_months",
                    "3"));
    assertThat(fixture.send(coupon + "/codes/new", "code", "SPRING").text())
        .contains("12.5% off for 3 months", "SPRING");
    fixture.send("tax-rates/new", "name", "VAT", "percent", "20").expect(200);
    Object[] fields = {
      "customer_id",
      fixture.customer("Example Ltd", "pay@example.com"),
      "items[0].price_id",
      price,
      "promotion_code",
      "spring",
      "tax_rate_ids",
      fixture.table("tax-rates", "id")
    };

    fixture.confirm(
        fixture.preview(
            "Subtotal $100.00 Discount -$12.50 VAT 20% $17.50 Total $105.00",
            "subscriptions/new", fields));
    ConsoleAnswer page = fixture.console().get(coupon);
    assertThat(page.rows()).anyMatch(row -> row.contains("Example Ltd $12.50 USD"));
    fixture
        .send("promotion-codes/" + fixture.table("promotion-codes", "id").get(0) + "/deactivate")
        .expect(200);
    assertThat(fixture.send("subscriptions/new", fields).expect(400).errorOf("promotion_code"))
        .contains("not active");
  }

  @Test
  void aSubscriptionShowsItsUsageAndItsMandateWhichCanOnlyBeLowered() {
    String customer = fixture.customer("Example Ltd", "pay@example.com");
    String meter = ConsoleFixture.idOf(fixture.send("meters/new", "name", "Calls"));
    String product = ConsoleFixture.idOf(fixture.send("products/new", "name", "API"));
    String price =
        ConsoleFixture.idOf(
            fixture.send(
                "products/" + product + "/prices/new",
                "unit_amount_decimal",
                "0.002",
                "meter_id",
                meter));
    String mandate =
        ConsoleFixture.idOf(
            fixture.send("mandates/new?customer_id=" + customer, "budget_atom", "100"));
    String path =
        "subscriptions/"
            + ConsoleFixture.idOf(
                fixture.confirm(
                    fixture.preview(
                        "$25.00 USD is charged now",
                        "subscriptions/new?customer_id=" + customer,
                        "items[0].price_id",
                        fixture.shop().monthlyPrice(2500),
                        "items[1].price_id",
                        price,
                        "mandate_id",
                        mandate)));
    fixture
        .shop()
        .api()
        .post(
            "/v1/usage-events",
            Map.of(
                "events",
                List.of(
                    Map.of(
                        "id",
                        "first",
                        "meter_id",
                        meter,
                        "customer_id",
                        customer,
                        "quantity",
                        4200))));

    fixture.send("mandates/" + mandate + "/lower", "budget_atom", "200").expect(403);
    fixture.send("mandates/" + mandate + "/lower", "budget_atom", "80").expect(200);
    ConsoleAnswer page = fixture.console().get(path);
    assertThat(page.rows()).contains("Calls 1 Jan 2027 to 1 Feb 2027 4,200 $8.40 USD");
    assertThat(page.text()).contains("$25.00 USD of $80.00 USD", "Total $33.40");
  }

  @Test
  void aProfilesDrawnScheduleIsWhatAFailedInvoiceThenGets() {
    ConsoleAnswer page =
        fixture.confirm(
            fixture.preview(
                "3 retries over 7 d",
                "dunning/new",
                "name",
                "Gentle",
                "retry_offsets_hours",
                "24, 72, 168",
                "past_due_after_failures",
                "3",
                "termination_action",
                "pause"));
    String path = "dunning/" + ConsoleFixture.idOf(page);
    assertThat(page.rows())
        .containsExactly(
            "First failure — Payment failed —",
            "Retry 1 1 d Payment reminder —",
            "Retry 2 3 d Payment reminder Becomes past due",
            "Retry 3 7 d Final warning Is paused until the invoice is paid");
    page =
        fixture.confirm(
            fixture.preview(
                "Retry 1 1 d — —",
                path + "/edit",
                "email_map[0].retry_step",
                "1",
                "email_map[0].template",
                "final_warning"));
    assertThat(page.html().select(".schedule circle").eachAttr("cx"))
        .containsExactly("0.00%", "14.28%", "42.85%", "100.00%");
    assertThat(page.html().select(".schedule .envelope")).hasSize(2);
    fixture.send(path + "/assign", "resource_id", "medium").expect(200);

    String customer = fixture.customer("Example Ltd", "pay@example.com");
    String subscription = fixture.shop().subscribe(customer, fixture.shop().monthlyPrice(1000));
    fixture.shop().payWith(customer, "tok_insufficient_funds");
    fixture.shop().advanceTo("2027-02-10");
    assertThat(fixture.table("emails", "created_at", "template"))
        .containsExactly(
            "2027-02-01T01:00:00Z payment_failed", "2027-02-04T01:00:00Z final_warning");
    assertThat(fixture.shows("subscriptions/" + subscription, "status")).isEqualTo("paused");
    assertThat(fixture.console().get("emails?status=kept").rows()).hasSize(2);
  }
}
