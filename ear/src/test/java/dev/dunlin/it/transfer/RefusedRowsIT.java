package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static dev.dunlin.it.transfer.ImportClient.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A row that is refused leaves nothing behind, however late its fault shows. */
class RefusedRowsIT extends DunlinIT {
  private static final String HEADER =
      "subscription_id,email,product,amount,quantity,discount_percent,tax_percent,recurring_total,coupon,customer_coupon_id,currency,interval,period_end,payment_token\n";
  private static final String TERMS = ",USD,month,2027-04-01,tok_ok\n";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);

  @Test
  void onlyTheRowsThatAreImportedAddToTheCatalog() {
    shop.api()
        .create(
            "/v1/coupons",
            Map.of("name", "ONE", "percent_off", 50, "duration", "forever", "max_redemptions", 1));
    String file =
        file(
            ",a@example.com,Team,10,1,,,5,ONE,",
            "s2,b@example.com,Wrong total,20,1,10,20,99,,",
            "s3,c@example.com,Used coupon,30,1,,7,,ONE,",
            "s4,d@example.com,Unknown coupon,40,1,15,8,,,NONE",
            "s5,e@example.com,Too much,900000000,1000000,25,9,,,",
            ",a@example.com,Team,10,1,30,10,,,",
            "s7,g@example.com,Plus,100,2,5,21,229.90,,");

    JsonNode dryRun = importer.dryRun(SUBSCRIPTIONS, file);
    JsonNode done = importer.run(SUBSCRIPTIONS, file);

    assertThat(rows(done, "errors", "row", "column"))
        .containsExactly(
            "3 recurring_total",
            "4 coupon",
            "5 customer_coupon_id",
            "6 quantity",
            "7 subscription_id");
    assertThat(importer.all("products", "name")).containsExactly("Team", "Plus");
    assertThat(importer.all("prices", "unit_amount_atom")).containsExactly("1000", "10000");
    assertThat(importer.all("coupons", "name")).containsExactly("ONE", "5% off");
    assertThat(importer.all("tax-rates", "percent")).containsExactly("21");
    assertThat(shop.events("price.created")).hasSize(2);
    assertThat(
            text(
                done, "created.products", "created.prices", "created.coupons", "created.tax_rates"))
        .isEqualTo("2 2 1 1");
    assertThat(dryRun.required("created")).isEqualTo(done.required("created"));
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly("a 2027-04-01 500", "g 2027-04-01 22990");
  }

  @Test
  void aRefusedRowDoesNotDecideWhatItsPriceIdMeans() {
    String file =
        "email,price_id,amount,recurring_total,currency,interval,period_end,payment_token\n"
            + ("a@example.com,gold,100,10" + TERMS)
            + ("b@example.com,gold,10,10" + TERMS);

    assertThat(counts(importer.run(SUBSCRIPTIONS, file))).isEqualTo("1 0 1");
    assertThat(counts(importer.run(SUBSCRIPTIONS, file.replace("100", "10")))).isEqualTo("1 1 0");
  }

  @Test
  void aRowMayJustNameAPriceThatAnEarlierRowHasCreated() {
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            "email,price_id,amount,quantity,recurring_total,currency,interval,period_end,payment_token\n"
                + ("a@example.com,gold,10,1," + TERMS)
                + "b@example.com,gold,,3,,,,2027-04-01,tok_ok\n"
                + ("c@example.com,refused,20,1,99" + TERMS)
                + ("d@example.com,refused,,1," + TERMS));

    assertThat(rows(done, "errors", "row", "column"))
        .containsExactly("4 recurring_total", "5 price_id");
    assertThat(importer.all("prices", "unit_amount_atom")).containsExactly("1000");
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly("a 2027-04-01 1000", "b 2027-04-01 3000");
  }

  @Test
  void aRowThatIsRefusedForItsMeterCreatesNoneOfItsOtherPrices() {
    String metered = shop.meteredPrice(2);

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            "subscription_id,email,price_id,amount,quantity,currency,interval,period_end,payment_token\n"
                + ("s1,a@example.com,,10,1" + TERMS)
                + ("s1,a@example.com," + metered + ",,2" + TERMS));

    assertThat(text(done, "errors.0.cause"))
        .startsWith("A metered price must have a quantity of 1");
    assertThat(importer.all("prices", "id")).containsExactly(metered);
  }

  @Test
  void aTotalIsCheckedAsTheInvoiceWillBeWorkedOut() {
    String team = shop.api().create("/v1/products", Map.of("name", "Team"));
    shop.api()
        .create(
            "/v1/coupons",
            Map.of(
                "name",
                "TEAM",
                "percent_off",
                50,
                "duration",
                "forever",
                "product_ids",
                List.of(team)));

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            HEADER.replace("customer_coupon_id", "tax_inclusive")
                + ("s1,a@example.com,Team,10,1,,20,6,TEAM," + TERMS)
                + ("s2,b@example.com,Other,10,1,,20,12,TEAM," + TERMS)
                + ("s3,c@example.com,Gross,10,1,,20,10,,yes" + TERMS));

    assertThat(done.required("errors")).isEmpty();
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly("a 2027-04-01 600", "b 2027-04-01 1200", "c 2027-04-01 1000");
  }

  @Test
  void aTotalCountsTheCustomersOwnCouponAndExemption() {
    Map<String, Object> fifth = Map.of("name", "FIFTH", "percent_off", 20, "duration", "forever");
    String coupon = shop.api().create("/v1/coupons", fifth);
    shop.api()
        .create(
            "/v1/customers",
            Map.of("email", "f@example.com", "coupon_id", coupon, "tax_exempt", "exempt"));
    String file =
        "email,amount,tax_percent,discount_percent,tax_exempt,customer_coupon_id,recurring_total,currency,interval,period_end,payment_token\n"
            + ("a@example.com,10,20,,yes,,10" + TERMS)
            + ("b@example.com,10,20,,yes,,12" + TERMS)
            + ("c@example.com,10,20,,,FIFTH,9.60" + TERMS)
            + ("d@example.com,10,20,,,FIFTH,12" + TERMS)
            + ("e@example.com,10,20,50,,FIFTH,6" + TERMS)
            + ("f@example.com,10,20,,,,8" + TERMS)
            + ("a@example.com,30,20,,,,30" + TERMS);

    JsonNode dryRun = importer.dryRun(SUBSCRIPTIONS, file);
    JsonNode done = importer.run(SUBSCRIPTIONS, file);

    assertThat(rows(done, "errors", "row", "column"))
        .containsExactly("3 recurring_total", "5 recurring_total");
    assertThat(text(done, "errors.0.cause"))
        .contains("10.00 USD, with the customer's tax exemption");
    assertThat(text(done, "errors.1.cause")).contains("9.60 USD, with the customer's coupon");
    assertThat(dryRun.required("errors")).isEqualTo(done.required("errors"));
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly(
            "a 2027-04-01 1000",
            "a 2027-04-01 3000",
            "c 2027-04-01 960",
            "e 2027-04-01 600",
            "f 2027-04-01 800");
  }

  @Test
  void aRowIsNotTaxedOtherwiseThanItSaysBecauseItsPriceExists() {
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            "email,price_id,amount,tax_percent,tax_inclusive,currency,interval,period_end,payment_token\n"
                + ("a@example.com,net,10,20,no" + TERMS)
                + ("b@example.com,net,10,20,yes" + TERMS)
                + ("c@example.com,gross,10,20,yes" + TERMS)
                + ("d@example.com,gross,10,20,no" + TERMS)
                + ("e@example.com,gross,,20,no" + TERMS)
                + ("f@example.com,gross,10,20," + TERMS)
                + ("g@example.com,net,10,,yes" + TERMS));

    assertThat(rows(done, "errors", "row", "column"))
        .containsExactly("3 tax_inclusive", "5 tax_inclusive", "6 tax_inclusive");
    assertThat(text(done, "errors.0.cause")).startsWith("The price \"net\" does not include tax");
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly(
            "a 2027-04-01 1200", "c 2027-04-01 1000", "f 2027-04-01 1000", "g 2027-04-01 1000");
  }

  private static String file(String... rows) {
    return HEADER + String.join(TERMS, rows) + TERMS;
  }
}
