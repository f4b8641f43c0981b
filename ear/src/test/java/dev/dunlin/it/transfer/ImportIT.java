package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.table;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What the rows of a sheet become, in a dry run, an import and a second import. */
class ImportIT extends DunlinIT {
  private static final String SHEET =
      """
      email,name,external_id,product,amount,currency,interval,quantity,status,current_period_start,current_period_end,payment_token
      a@example.com,Alpha Ltd,A,Team,10.00,USD,month,2,active,2027-02-28,2027-03-31,tok_ok
      a@example.com,Alpha Ltd,A,Support,120,USD,year,1,past_due,2026-04-15,2027-04-15,tok_ok
      b@example.com,Beta KK,B,Team,980,JPY,month,,trialing,2027-03-06,2027-03-20,tok_ok
      c@example.com,Gamma,C,Team,10.00,USD,month,1,canceled,2026-01-01,2026-02-01,
      """;

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);

  @Test
  void aPaidPeriodIsNotChargedAgainAndRenewalsKeepTheirDay() {
    JsonNode done = importer.run(SUBSCRIPTIONS, SHEET);

    assertThat(text(done, "status", "row_count", "processed_count") + " " + counts(done))
        .isEqualTo("completed 4 4 3 1 0");
    assertThat(
            text(
                done,
                "created.customers",
                "created.payment_methods",
                "created.products",
                "created.prices"))
        .isEqualTo("2 2 2 3");
    assertThat(
            importer.all(
                "subscriptions",
                "status",
                "current_period_end",
                "paid_through",
                "latest_invoice_id"))
        .containsExactly(
            "active 2027-03-31 2027-03-31 null",
            "past_due 2027-04-15 null null",
            "trialing 2027-03-20 null null");
    assertThat(importer.all("invoices", "id")).isEmpty();
    assertThat(importer.all("emails", "id")).isEmpty();
    assertThat(table(shop.events("subscription.created"), "correlation_id"))
        .hasSize(3)
        .containsOnly(text(done, "id"));
    shop.assertSound();

    shop.advanceTo("2027-05-01");

    assertThat(
            importer.all(
                "invoices",
                "period_start",
                "period_end",
                "total_amount_atom",
                "billing_reason",
                "status"))
        .containsExactly(
            "2027-03-20 2027-04-20 980 subscription_cycle paid",
            "2027-03-31 2027-04-30 2000 subscription_cycle paid",
            "2027-04-15 2028-04-15 12000 subscription_cycle paid",
            "2027-04-20 2027-05-20 980 subscription_cycle paid",
            "2027-04-30 2027-05-31 2000 subscription_cycle paid");
    assertThat(importer.all("subscriptions", "status")).containsOnly("active");
    shop.assertSound();
  }

  @Test
  void aSecondImportCreatesNothingEvenWithNewerDates() {
    importer.run(SUBSCRIPTIONS, SHEET);
    List<String> events = importer.all("events", "id");

    assertThat(counts(importer.run(SUBSCRIPTIONS, SHEET))).isEqualTo("0 4 0");
    assertThat(
            counts(
                importer.run(
                    SUBSCRIPTIONS,
                    SHEET.replace("2027-02-28,2027-03-31", "2027-03-31,2027-04-30"))))
        .isEqualTo("0 4 0");
    assertThat(counts(importer.dryRun(SUBSCRIPTIONS, SHEET))).isEqualTo("0 4 0");
    assertThat(importer.all("events", "id")).isEqualTo(events);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", ""})
  void aRowThatIsGivenAnIdLaterIsNotImportedAgain(String firstId) {
    String file =
        """
        subscription_id,email,amount,currency,interval,quantity,period_end
        %s,a@example.com,10,USD,month,1,2027-04-01
        %s,a@example.com,10,USD,month,2,2027-04-05
        """;
    assertThat(counts(importer.run(SUBSCRIPTIONS, file.formatted("", "")))).isEqualTo("1 0 1");
    assertThat(counts(importer.run(SUBSCRIPTIONS, file.formatted("", "")))).isEqualTo("0 1 1");

    String corrected = file.formatted(firstId, "two");

    assertThat(counts(importer.dryRun(SUBSCRIPTIONS, corrected))).isEqualTo("1 1 0");
    assertThat(counts(importer.run(SUBSCRIPTIONS, corrected))).isEqualTo("1 1 0");
    assertThat(counts(importer.run(SUBSCRIPTIONS, corrected))).isEqualTo("0 2 0");
    assertThat(importer.all("subscriptions", "items.0.quantity", "current_period_end"))
        .containsExactly("1 2027-04-01", "2 2027-04-05");
  }

  @Test
  void aDryRunTellsWhatIsBilledNextAndStoresNothing() {
    JsonNode run = importer.dryRun(SUBSCRIPTIONS, SHEET);

    assertThat(
            rows(
                run,
                "rows",
                "row",
                "action",
                "name",
                "next_invoice_at",
                "next_invoice_total_atom",
                "currency"))
        .containsExactly(
            "2 create Alpha Ltd 2027-03-31 2000 USD", "3 create Alpha Ltd 2027-04-15 12000 USD",
            "4 create Beta KK 2027-03-20 980 JPY", "5 skip Gamma null null null");
    assertThat(rows(run, "upcoming", "month", "currency", "invoice_count", "subtotal_amount_atom"))
        .containsExactly("2027-03 JPY 1 980", "2027-03 USD 1 2000", "2027-04 USD 1 12000");
    assertThat(rows(run, "warnings", "row", "column")).containsExactly("3 status");
    assertThat(importer.all("events", "id")).isEmpty();
    assertThat(importer.all("imports", "id")).isEmpty();
    assertThat(run.required("created"))
        .isEqualTo(importer.run(SUBSCRIPTIONS, SHEET).required("created"));
  }

  @Test
  void aDryRunCountsTheRowsThatItDoesNotShow() {
    JsonNode run =
        importer.dryRun(
            SUBSCRIPTIONS,
            ImportClient.companies(1200) + ImportClient.companies(1).lines().toList().get(1));

    assertThat(
            counts(run)
                + " "
                + text(run, "created.customers", "upcoming.0.subtotal_amount_atom", "errors.0.row"))
        .isEqualTo("1200 0 1 1200 1200000 1202");
    assertThat(run.required("rows")).hasSize(1000);
  }

  @Test
  void errorsNameRowAndColumnLeaveNothingBehindAndCanBeDownloaded() {
    String price = shop.monthlyPrice(500);
    String file =
        """
        Email,Price ID,Quantity,Period End,Payment Token,Coupon
        good@example.com,%1$s,1,2027-04-01,tok_ok,
        nobody,%1$s,1,2027-04-01,,
        b@example.com,=gold,1,2027-04-01,,
        c@example.com,%1$s,1.5,2027-04-01,,
        d@example.com,%1$s,1,03/04/2027,,
        e@example.com,%1$s,1,2027-03-01,,
        f@example.com,%1$s,1,2027-04-01,tok_unknown,
        g@example.com,%1$s,1,2027-04-01,,SPRING
        good@example.com,%1$s,2,2027-04-05,,
        h@example.com,%2$s,1,2027-04-01,,
        """
            .formatted(price, Sandbox.frozenAt(deployed(), "2027-01-01").monthlyPrice(500));

    JsonNode done = importer.run(SUBSCRIPTIONS, file);

    assertThat(rows(done, "errors", "row", "column"))
        .containsExactly(
            "3 Email",
            "4 Price ID",
            "5 Quantity",
            "6 Period End",
            "7 Period End",
            "8 Payment Token",
            "9 Coupon",
            "10 subscription_id",
            "11 Price ID");
    assertThat(importer.all("customers", "email")).containsExactly("good@example.com");
    assertThat(
            shop.api()
                .send("GET", "/v1/imports/" + text(done, "id") + "/errors", null)
                .body()
                .lines())
        .hasSize(10)
        .startsWith("row,column,cause")
        .anyMatch(line -> line.startsWith("6,Period End,") && line.contains("date_order"));
    assertThat(counts(importer.run(SUBSCRIPTIONS + "&date_order=dmy&lapsed_periods=paid", file)))
        .isEqualTo("2 1 7");
    assertThat(importer.all("subscriptions", "current_period_end"))
        .containsExactly("2027-04-01", "2027-04-03", "2027-04-01");
  }

  @Test
  void whatTheAccountHasAlreadyIsUsedAndNotDoubled() {
    String customer = shop.api().create("/v1/customers", Map.of("email", "A@example.com"));
    shop.payWith(customer, "tok_ok");
    String price = shop.monthlyPrice(1000);
    shop.subscribe(customer, price);

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS + "&currency=usd",
            "email,product,amount,interval,period_end\na@example.com,Plan 1000,$10,month,2027-04-10\na@example.com,Plan 1000,$20,month,2027-04-10\n");

    assertThat(
            counts(done)
                + " "
                + text(done, "created.customers", "created.products", "created.prices"))
        .isEqualTo("1 1 0 0 0 1");
    assertThat(importer.all("subscriptions", "customer_id")).containsExactly(customer, customer);
  }
}
