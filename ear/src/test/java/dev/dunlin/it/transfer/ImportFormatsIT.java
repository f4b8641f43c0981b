package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.imports.sheet.SampleWorkbook;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Files that programs write: Stripe's, Dunlin's own exports, and workbooks. */
class ImportFormatsIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);

  @Test
  void stripesFilesFindEachOtherByItsIds() {
    shop.api()
        .create("/v1/coupons", Map.of("name", "LOYAL", "percent_off", 20, "duration", "forever"));
    importer.run(
        "kind=customers",
        "id,Description,Email,Name,Created (UTC),crm (metadata)\ncus_A,Reseller,a@example.com,Alpha,2024-01-05 10:00,17\ncus_B,,a@example.com,Beta,2024-01-05 10:00,\n");
    importer.run(
        SUBSCRIPTIONS,
        """
        id,Customer ID,Customer Email,Plan,Product,Quantity,Currency,Interval,Amount,Status,Current Period Start (UTC),Current Period End (UTC),Cancel At Period End,Coupon
        sub_1,cus_A,a@example.com,price_Q,Gold,1,eur,month,"30,00",active,2027-01-31 09:30,2027-04-30 09:30,false,LOYAL
        sub_2,cus_A,a@example.com,price_Q,Gold,1,eur,month,"30,00",active,2027-01-01 00:00,2027-04-01 00:00,true,
        """);
    importer.run(
        SUBSCRIPTIONS,
        """
        customer,start_date,price,quantity,billing_cycle_anchor,collection_method,backdate_start_date,days_until_due,cancel_at_period_end,metadata.source
        cus_B,1804809600,price_Q,3,1806537600,send_invoice,1798761600,14,FALSE,toolkit
        """);

    assertThat(importer.all("customers", "name", "external_id", "metadata"))
        .containsExactly(
            "Alpha cus_A {\"crm\":\"17\",\"description\":\"Reseller\"}", "Beta cus_B {}");
    shop.advanceTo("2027-05-01");
    assertThat(importer.all("subscriptions", "status", "start_date", "net_d"))
        .last()
        .isEqualTo("past_due 2027-01-01 14");
    assertThat(importer.all("invoices", "period_start", "period_end", "total_amount_atom"))
        .containsExactly(
            "2027-04-01 2027-07-01 9000", "2027-04-30T09:30:00Z 2027-07-31T09:30:00Z 2400");
    shop.assertSound();
  }

  @Test
  void eachSubscriberToOneOfStripesPricesKeepsTheirCurrencyAndAmount() {
    String header =
        "id,Customer ID,Customer Email,Plan,Product,Currency,Amount,Interval,Current Period Start (UTC),Current Period End (UTC),Token\n";
    String row =
        "sub_%1$s,cus_%1$s,%1$s@example.com,price_G,Gold,%2$s,month,2027-03-01 00:00,2027-04-01 00:00,tok_ok\n";
    String file =
        header
            + row.formatted("a", "eur,10.00")
            + row.formatted("b", "usd,12.00")
            + row.formatted("c", "jpy,1500")
            + row.formatted("d", "usd,12.00");

    assertThat(counts(importer.dryRun(SUBSCRIPTIONS, file))).isEqualTo("4 0 0");
    assertThat(text(importer.run(SUBSCRIPTIONS, file), "created.products", "created.prices"))
        .isEqualTo("1 3");

    JsonNode later =
        importer.run(
            SUBSCRIPTIONS,
            file + row.formatted("e", "usd,12.00") + row.formatted("f", "usd,13.00"));
    JsonNode byIdAlone =
        importer.run(
            SUBSCRIPTIONS,
            """
            email,price_id,currency,period_end,payment_token
            g@example.com,price_G,JPY,2027-04-01,tok_ok
            h@example.com,price_G,,2027-04-01,tok_ok
            """);

    assertThat(counts(later) + " " + text(later, "warning_count", "created.prices"))
        .isEqualTo("1 4 1 0 0");
    assertThat(text(byIdAlone, "errors.0.row", "errors.0.cause"))
        .startsWith("3 ")
        .contains("several currencies");
    shop.advanceTo("2027-04-02");
    assertThat(importer.all("invoices", "currency", "total_amount_atom"))
        .containsExactlyInAnyOrder(
            "EUR 1000", "USD 1200", "JPY 1500", "USD 1200", "USD 1200", "JPY 1500");
  }

  @Test
  void elsewhereAnIdInASecondCurrencyIsAnError() {
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            """
            email,price_id,amount,currency,interval,period_end
            a@example.com,gold,10,EUR,month,2027-04-01
            b@example.com,gold,10,USD,month,2027-04-01
            """);

    assertThat(text(done, "errors.0.row", "errors.0.cause"))
        .startsWith("3 ")
        .contains("another currency");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/csv", "application/x-ndjson"})
  void anExportComesBackAsItWas(String format) {
    Sandbox old = shopWithHistory();
    ImportClient from = new ImportClient(old);
    String file =
        old.api()
            .withHeader("Accept", format)
            .send("GET", "/v1/exports/subscriptions", null)
            .body();
    String customers =
        old.api().withHeader("Accept", format).send("GET", "/v1/exports/customers", null).body();

    assertThat(counts(from.run(SUBSCRIPTIONS, file))).isEqualTo("0 4 0");
    assertThat(counts(importer.run("kind=customers", customers))).isEqualTo("1 0 0");
    assertThat(importer.run(SUBSCRIPTIONS, file).required("errors")).isEmpty();

    String[] who = {"name", "external_id", "time_zone", "address", "metadata"};
    assertThat(importer.all("customers", who)).isEqualTo(from.all("customers", who));
    String[] what = {
      "status",
      "time_zone",
      "start_date",
      "billing_cycle_anchor",
      "current_period_start",
      "current_period_end",
      "trial_end",
      "remaining_billing_cycles",
      "net_d",
      "description",
      "metadata"
    };
    assertThat(importer.all("subscriptions", what)).isEqualTo(from.all("subscriptions", what));
    shop.payWith(importer.all("customers", "id").get(0), "tok_ok");
    int billed = from.all("invoices", "id").size();
    old.advanceTo("2027-05-02");
    shop.advanceTo("2027-05-02");
    String[] bill = {"period_start", "period_end", "total_amount_atom"};
    assertThat(importer.all("invoices", bill))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            from.all("invoices", bill).stream().skip(billed).toList());
    shop.assertSound();
  }

  @Test
  void aWorkbookIsReadOnTheServer() {
    String cells = "<c t='inlineStr'><is><t>%s</t></is></c>";
    byte[] file =
        new SampleWorkbook()
            .sheet(
                "Data",
                "<row>"
                    + cells.formatted("Name")
                    + "</row><row>"
                    + cells.formatted("Café")
                    + "</row>")
            .bytes();

    assertThat(counts(importer.ended(importer.start("kind=customers", file)))).isEqualTo("1 0 0");
    assertThat(importer.all("customers", "name")).containsExactly("Café");
  }

  @Test
  void aLargeWorkbooksStringsAreReadFromDisk() {
    byte[] file =
        new SampleWorkbook()
            .strings(
                "<si><t>Name</t></si><si><t>Café &amp; Co</t></si>"
                    + "<si><t>%s</t></si>".formatted("x".repeat(1000)).repeat(5000))
            .sheet("Data", "<row><c t='s'><v>0</v></c></row><row><c t='s'><v>1</v></c></row>")
            .bytes();

    assertThat(counts(importer.ended(importer.start("kind=customers", file)))).isEqualTo("1 0 0");
    assertThat(importer.all("customers", "name")).containsExactly("Café & Co");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "windows-1250"})
  void aDryRunNamesTheCharset(String charset) {
    byte[] file = "name\nŁódź Usługi\n".getBytes(Charset.forName(charset));

    JsonNode dryRun = importer.dryRun("kind=customers", file);

    assertThat(text(dryRun, "format.encoding")).isEqualTo(charset);
    assertThat(dryRun.required("rows").toString()).contains("Łódź Usługi");
  }

  /** Text that looks like formulas, a fixed term, a trial, a later start, and a tiered price. */
  private static Sandbox shopWithHistory() {
    Sandbox old = Sandbox.frozenAt(deployed(), "2027-01-31");
    String customer =
        old.api()
            .create(
                "/v1/customers",
                Map.of(
                    "name",
                    "=SUM(A1), \"Ltd\"\n-2",
                    "external_id",
                    "'+1",
                    "time_zone",
                    "Europe/Paris",
                    "address",
                    Map.of("line1", "@1"),
                    "metadata",
                    Map.of("n", 1)));
    old.payWith(customer, "tok_ok");
    String price = old.monthlyPrice(1000);
    String tiered =
        old.api()
            .create(
                "/v1/prices",
                Map.of(
                    "product_id",
                    text(old.api().get("/v1/prices/" + price), "product_id"),
                    "currency",
                    "USD",
                    "billing_interval",
                    "month",
                    "pricing_model",
                    "graduated",
                    "tiers",
                    List.of(
                        Map.of("up_to", 10, "unit_amount_atom", 100),
                        Map.of("unit_amount_atom", 50))));
    old.subscribe(
        customer,
        price,
        Map.of("description", "+plus", "total_billing_cycles", 3, "metadata", Map.of("k", "=v")));
    old.subscribe(customer, price, Map.of("trial_end", Sandbox.utc("2027-03-15")));
    old.subscribe(
        customer,
        price,
        Map.of("period_start", Sandbox.utc("2027-04-02"), "collection_method", "send_invoice"));
    old.api()
        .create(
            "/v1/subscriptions",
            Map.of(
                "customer_id",
                customer,
                "items",
                List.of(Map.of("price_id", price), Map.of("price_id", tiered, "quantity", 15))));
    old.advanceTo("2027-03-10");
    return old;
  }
}
