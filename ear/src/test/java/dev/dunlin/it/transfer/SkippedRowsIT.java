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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A row that was imported before gets a warning if Dunlin bills it on other terms. */
class SkippedRowsIT extends DunlinIT {
  private static final String TERMS =
      "tax_percent,tax_rate_ids,discount_percent,discount_amount,coupon";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);

  @BeforeEach
  void createTerms() {
    shop.api().create("/v1/tax-rates", Map.of("name", "VAT", "percent", 19));
    for (String name : List.of("TEN", "OTHER")) {
      shop.api()
          .create("/v1/coupons", Map.of("name", name, "percent_off", 10, "duration", "forever"));
    }
  }

  @Test
  void aTaxOrDiscountThatWasAddedChangedOrRemovedIsWarnedOf() {
    String first =
        file(TERMS, ",,,,", "20,,,,", ",VAT,,,", ",,,,", ",,10,,", ",,,2,", ",,,,TEN", ",,,,TEN");
    importer.run(SUBSCRIPTIONS, first);
    List<String> events = importer.all("events", "id");
    String changed =
        file(TERMS, ",VAT,,,", "21,,,,", ",,,,", ",,5,,", ",,15,,", ",,,3,", ",,,,OTHER", ",,,,");

    JsonNode done = importer.run(SUBSCRIPTIONS, changed);

    assertThat(counts(done)).isEqualTo("0 8 0");
    assertThat(rows(done, "warnings", "row", "column"))
        .containsExactly(
            "2 tax_rate_ids",
            "3 tax_percent",
            "4 tax_rate_ids",
            "5 discount_percent",
            "6 discount_percent",
            "7 discount_amount",
            "8 coupon",
            "9 coupon");
    assertThat(text(done, "warnings.1.cause")).contains("with 20% tax");
    assertThat(text(done, "warnings.3.cause")).contains("with no discount");
    assertThat(importer.dryRun(SUBSCRIPTIONS, changed).required("warnings"))
        .isEqualTo(done.required("warnings"));
    assertThat(importer.run(SUBSCRIPTIONS, first).required("warnings")).isEmpty();
    assertThat(importer.all("events", "id")).isEqualTo(events);
  }

  @Test
  void theSameTermsInOtherWordsOrNoWordOfThemGetNoWarning() {
    importer.run(SUBSCRIPTIONS, file(TERMS, ",VAT,,,TEN"));

    for (String again :
        List.of(
            file(TERMS, "19.0,,10,,"),
            file("recurring_total,tax_amount,coupon", "10.71,1.71,TEN"),
            file("description", "No such columns"))) {
      JsonNode done = importer.run(SUBSCRIPTIONS, again);
      assertThat(counts(done) + " " + text(done, "warning_count")).as(again).isEqualTo("0 1 0 0");
    }
  }

  @Test
  void aTaxAmountAnExemptionAndACustomersCouponCountToo() {
    String columns =
        "price_id,recurring_total,tax_amount,tax_inclusive,tax_exempt,customer_coupon_id";
    importer.run(
        SUBSCRIPTIONS, file(columns, "gold,12,2,,,", "gold,,,,,", "gold,,,,,", "gold,,,,,TEN"));

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            file(columns, "gold,11,1,,,", "gold,,,yes,,", "gold,,,,yes,", "gold,,,,,OTHER"));

    assertThat(counts(done)).isEqualTo("0 4 0");
    assertThat(rows(done, "warnings", "row", "column"))
        .containsExactly("2 tax_amount", "3 tax_inclusive", "4 tax_exempt", "5 customer_coupon_id");
  }

  @Test
  void anotherTotalOrTermsThatWereTakenAwayCountToo() {
    String columns =
        "price_id,recurring_total,tax_percent,tax_inclusive,tax_exempt,customer_coupon_id";
    String first =
        file(columns, "net,12,20,,,", "gross,10,20,yes,,", "net,,20,,yes,", "net,,,,,TEN");
    importer.run(SUBSCRIPTIONS, first);

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            file(columns, "net,15,20,,,", "gross,12,20,no,,", "net,,20,,no,", "net,,,,,"));

    assertThat(counts(done)).isEqualTo("0 4 0");
    assertThat(rows(done, "warnings", "row", "column"))
        .containsExactly(
            "2 recurring_total", "3 tax_inclusive", "4 tax_exempt", "5 customer_coupon_id");
    assertThat(text(done, "warnings.0.cause")).contains("with a total of 12.00 USD");
    assertThat(importer.run(SUBSCRIPTIONS, first).required("warnings")).isEmpty();
  }

  private static String file(String columns, String... values) {
    return IntStream.range(0, values.length)
        .mapToObj(
            n -> "c%d@example.com,10,USD,month,2027-04-01,tok_ok,%s\n".formatted(n, values[n]))
        .collect(
            Collectors.joining(
                "",
                "email,amount,currency,interval,period_end,payment_token," + columns + "\n",
                ""));
  }
}
