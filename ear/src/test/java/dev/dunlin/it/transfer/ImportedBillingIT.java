package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static dev.dunlin.it.transfer.ImportClient.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Who is charged after an import, and how much, by the columns of other systems and of a mapping.
 */
class ImportedBillingIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);

  @Test
  void thoseWhoHaveLeftOrPausedAreNotCharged() {
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            """
            email,amount,currency,interval,period_end,payment_token,state,cancelled_at,ends_at,paused,Churn risk,Notes
            stays@example.com,10,USD,month,2027-04-01,tok_ok,active,,,no,high,
            expired@example.com,10,USD,month,2027-04-01,tok_ok,expired,,,,,
            cancelled@example.com,10,USD,month,2027-04-01,tok_ok,,2027-02-11,,,,
            leaving@example.com,10,USD,month,2027-04-01,tok_ok,active,2027-03-05,,,,
            notice@example.com,10,USD,month,2027-04-01,tok_ok,active,2027-03-05,2027-05-01,,,
            paused@example.com,10,USD,month,2027-04-01,tok_ok,,,,yes,,
            """);

    assertThat(counts(done)).isEqualTo("4 2 0");
    assertThat(rows(done, "warnings", "row", "column"))
        .containsExactly("2 Churn risk", "5 cancelled_at");
    assertThat(text(done, "ignored_columns.0", "ignored_columns.1", "format.encoding"))
        .isEqualTo("Churn risk Notes UTF-8");
    assertThat(importer.billedUntil("2027-05-02"))
        .containsExactly(
            "notice 2027-04-01 1000", "stays 2027-04-01 1000", "stays 2027-05-01 1000");
  }

  @Test
  void aDiscountAndATaxThatAreGivenAsNumbersAreBilled() {
    String file =
        """
        id,Customer ID,Customer Email,Plan,Quantity,Currency,Interval,Amount,Status,Current Period Start (UTC),Current Period End (UTC),Tax Percent,Discount %,Amount Off,Token
        sub_1,cus_A,a@example.com,price_A,2,eur,month,50.00,active,2027-03-01 00:00,2027-04-01 00:00,20,,,tok_ok
        sub_2,cus_B,b@example.com,price_A,1,eur,month,50.00,active,2027-03-01 00:00,2027-04-01 00:00,20.0,10,,tok_ok
        sub_3,cus_C,c@example.com,price_A,1,eur,month,50.00,active,2027-03-01 00:00,2027-04-01 00:00,0,,5.00,tok_ok
        """;

    assertThat(rows(importer.dryRun(SUBSCRIPTIONS, file), "rows", "next_invoice_total_atom"))
        .containsExactly("12000", "5400", "4500");
    assertThat(text(importer.run(SUBSCRIPTIONS, file), "created.coupons", "created.tax_rates"))
        .isEqualTo("2 1");
    JsonNode further =
        importer.run(SUBSCRIPTIONS, file.replace("sub_2,cus_B,b@", "sub_4,cus_D,d@"));

    assertThat(text(further, "created_count", "created.coupons", "created.tax_rates"))
        .isEqualTo("1 0 0");
    assertThat(importer.billedUntil("2027-04-02"))
        .containsExactly(
            "a 2027-04-01 12000", "b 2027-04-01 5400", "c 2027-04-01 4500", "d 2027-04-01 5400");
  }

  @Test
  void wooCommercesSubscribersPayTheirOrderTotal() {
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            """
            subscription_id,subscription_status,customer_id,user_email,billing_first_name,billing_last_name,start_date,trial_end_date,next_payment_date,end_date,billing_period,billing_interval,order_shipping,order_tax,cart_discount,order_total,order_currency,requires_manual_renewal,order_items
            11,wc-active,0,tea@example.com,Tea,Room,2026-12-20 08:00:00,0,2027-03-20 08:00:00,0,month,3,5.00,5.60,2.00,33.60,GBP,true,product_id:1|name:Tea|quantity:2|total:18.00|meta:|tax:3.60;product_id:2|name:Mug|quantity:1|total:5.00|meta:|tax:1.00
            12,wc-active,0,plain@example.com,,,2027-01-25 00:00:00,0,2027-03-25 00:00:00,0,month,1,0,0,0,9.99,GBP,false,
            13,wc-pending-cancel,7,leaving@example.com,,,2027-01-25 00:00:00,0,0,2027-03-25 00:00:00,month,1,0,0,0,9.99,GBP,false,
            14,wc-on-hold,8,held@example.com,,,2027-01-25 00:00:00,0,0,0,month,1,0,0,0,9.99,GBP,false,
            15,wc-cancelled,9,gone@example.com,,,2026-01-25 00:00:00,0,0,2026-06-25 00:00:00,month,1,0,0,0,9.99,GBP,false,
            16,wc-active,10,odd@example.com,,,2027-01-25 00:00:00,0,2027-03-25 00:00:00,0,month,1,0,0,0,8.00,GBP,false,product_id:1|name:Tea|quantity:1|total:9.00
            """);

    assertThat(counts(done)).isEqualTo("4 1 1");
    assertThat(rows(done, "errors", "row", "column")).containsExactly("7 order_total");
    assertThat(importer.all("customers", "name")).startsWith("Tea Room");
    assertThat(importer.all("subscriptions", "billing_interval_count", "collection_method"))
        .startsWith("3 send_invoice", "1 charge_automatically");
    assertThat(importer.billedUntil("2027-03-26"))
        .containsExactly("plain 2027-03-25 999", "tea 2027-03-20T08:00:00Z 3360");
    assertThat(importer.all("invoices", "tax_amount_atom")).containsExactly("560", "0");
  }

  @Test
  void recurlysSubscribersKeepTheirAmountsAndTerms() {
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            """
            uuid,account_code,email,plan_code,plan_name,state,auto_renew,currency,quantity,unit_amount,add_on_amount,total_recurring_amount,current_period_started_at,current_period_ends_at,total_billing_cycles,remaining_billing_cycles,canceled_at,expires_at,collection_method,token
            a1,1,renews@example.com,gold,Gold,active,TRUE,USD,2,99,15,213,2027-03-01 16:00:00 PST,2027-04-01 17:00:00 PDT,1,0,,,automatic,tok_ok
            a2,2,term@example.com,gold,Gold,active,FALSE,USD,1,89,0,89,2027-03-01 00:00:00 UTC,2027-04-01 00:00:00 UTC,12,1,,,automatic,tok_ok
            a3,3,leaving@example.com,gold,Gold,canceled,FALSE,USD,1,99,0,99,2027-03-01 00:00:00 UTC,2027-04-01 00:00:00 UTC,1,0,2027-03-05 00:00:00 UTC,2027-04-01 00:00:00 UTC,automatic,tok_ok
            a4,4,gone@example.com,gold,Gold,expired,FALSE,USD,1,99,0,99,2027-01-01 00:00:00 UTC,2027-02-01 00:00:00 UTC,1,0,,2027-02-01 00:00:00 UTC,automatic,tok_ok
            """);

    assertThat(counts(done)).isEqualTo("3 1 0");
    assertThat(rows(done, "warnings", "row", "column")).containsExactly("0 coupon");
    assertThat(importer.billedUntil("2027-05-03"))
        .containsExactly(
            "renews 2027-04-02 21300", "renews 2027-05-02 21300", "term 2027-04-01 8900");
  }

  @Test
  void aMappingSaysWhichColumnIsWhich() {
    String file =
        "Kunde;Preis je Platz;Plätze;Takt;Nächste Zahlung;status\na@example.com;9,90 €;3;monthly;01.04.2027;VIP\n";
    String mapping =
        SUBSCRIPTIONS
            + "&columns[Kunde]=email&columns[Preis+je+Platz]=amount&columns%5BPl%C3%A4tze%5D=quantity"
            + "&columns[Takt]=interval&columns[N%C3%A4chste%20Zahlung]=current_period_end&columns[status]=ignore";

    assertThat(importer.send(SUBSCRIPTIONS, file.getBytes(UTF_8)).body())
        .contains("columns[HEADING]=email");
    assertThat(
            text(
                importer.send(mapping + "&columns[Ort]=city", file.getBytes(UTF_8)).json(),
                "error.param"))
        .isEqualTo("columns[Ort]");
    assertThat(rows(importer.dryRun(mapping, file), "columns", "heading", "field", "example"))
        .contains("Plätze quantity 3", "status null VIP");
    assertThat(
            text(
                importer.run(mapping, file),
                "created_count",
                "ignored_columns.0",
                "options.columns.Kunde"))
        .isEqualTo("1 status email");
    assertThat(importer.billedUntil("2027-04-02")).containsExactly("a 2027-04-01 2970");
  }

  @Test
  void aGuessedEncodingIsNamedAndWarnedOf() {
    byte[] file = "name\nFrançois Lefèvre\n".getBytes(Charset.forName("windows-1252"));

    assertThat(text(importer.dryRun("kind=customers", file), "accented_values.0"))
        .isEqualTo("François Lefèvre");
    assertThat(importer.dryRun("kind=customers&encoding=windows-1252", file).required("warnings"))
        .isEmpty();
    assertThat(
            text(
                importer.ended(importer.start("kind=customers", file)),
                "format.encoding",
                "warnings.0.column"))
        .isEqualTo("windows-1252 encoding");
  }
}
