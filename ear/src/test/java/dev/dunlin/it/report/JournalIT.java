package dev.dunlin.it.report;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The journal, entry by entry, and the reports about debts and tax. */
class JournalIT extends DunlinIT {
  private final Books books = Books.openedOn(deployed(), "2027-01-01");
  private final Sandbox shop = books.shop();

  @AfterEach
  void theBooksAreSound() {
    shop.assertSound();
  }

  @Test
  void revenueIsRecognisedAsEachMonthEndsAndARefundEndsIt() {
    String subscription =
        shop.subscribe(shop.customer("tok_ok"), shop.price(36_500, "USD", "year", 1));
    shop.advanceTo("2027-01-31T23:59:59");
    assertThat(books.journal("")).hasSize(2);
    assertThat(table(books.rows("ledger"), "ledger_account")).doesNotContain("revenue");
    shop.advanceTo("2027-02-11");
    books.post("subscriptions/" + subscription + "/cancel", "{'refund_option':'prorated'}");
    shop.advanceTo("2027-04-01");

    assertThat(books.journal(""))
        .containsExactly(
            "2027-01-01 invoice: receivables 36500 deferred_revenue -36500",
            "2027-01-01 payment: cash 36500 receivables -36500",
            "2027-01-31 recognition: deferred_revenue 3100 revenue -3100",
            "2027-02-11 refund: deferred_revenue 32400 cash -32400",
            "2027-02-28 recognition: deferred_revenue 1000 revenue -1000");
    assertThat(
            table(
                books.rows("ledger?from=2027-02-01&to=2027-03-01"),
                "month",
                "ledger_account",
                "opening_atom",
                "debit_atom",
                "credit_atom",
                "closing_atom"))
        .containsExactly(
            "2027-02 cash 36500 0 32400 4100",
            "2027-02 deferred_revenue -33400 33400 0 0",
            "2027-02 revenue -3100 0 1000 -4100");
  }

  @Test
  void creditNotesVoidsAndRefundsReachTheJournalAndTheTaxReport() {
    String taxed =
        ",'tax_rate_ids':['" + books.create("tax-rates", "{'name':'=VAT','percent':20}") + "']";
    String customer = shop.customer("tok_ok");
    String paid = books.invoice(customer, 10_000, taxed);
    books.post("invoices/" + paid + "/pay", "{}");
    shop.advanceTo("2027-02-01");
    books.credit(paid, 1000, "refund");
    shop.advanceTo("2027-02-02");
    books.credit(paid, 500, "balance");
    shop.advanceTo("2027-02-03");
    String voided = books.invoice(customer, 2000, taxed);
    books.credit(voided, 100, "balance");
    books.post("invoices/" + voided + "/void", "{}");
    shop.advanceTo("2027-02-04");
    books.post("payments/refunds", "{'invoice_id':'%s','amount_atom':60}", paid);

    assertThat(books.journal(""))
        .containsExactly(
            "2027-01-01 invoice: receivables 12000 tax_payable -2000 revenue -10000",
            "2027-01-01 payment: cash 12000 receivables -12000",
            "2027-02-01 credit_note: tax_payable 200 credit_notes 1000 refunds_payable -1200",
            "2027-02-01 refund: refunds_payable 1200 cash -1200",
            "2027-02-02 credit_note: tax_payable 100 credit_notes 500 customer_balances -600",
            "2027-02-03 invoice: receivables 2400 tax_payable -400 revenue -2000",
            "2027-02-03 balance_applied: customer_balances 600 receivables -600",
            "2027-02-03 credit_note: tax_payable 20 credit_notes 100 receivables -120",
            "2027-02-03 void: tax_payable 380 voids 1900 receivables -1680 customer_balances -600",
            "2027-02-04 refund: tax_payable 10 refunds 50 cash -60");
    assertThat(
            table(
                books.rows("tax"),
                "month",
                "name",
                "percent",
                "taxable_atom",
                "invoiced_atom",
                "voided_atom",
                "credited_atom",
                "tax_atom",
                "refunded_atom"))
        .containsExactly(
            "2027-01 =VAT 20 10000 2000 0 0 2000 0", "2027-02 =VAT 20 -1500 400 380 320 -300 10");
    assertThat(download("tax?from=2027-02-01", "text/csv").body().lines().toList().get(1))
        .endsWith(",'=VAT,20,-1500,400,380,320,-300,10");
  }

  @Test
  void anInvoiceThatWasWrittenOffIsRecovered() {
    String invoice = books.invoice(shop.customer("tok_ok"), 5000, "");
    shop.advanceTo("2027-03-01");
    books.post("invoices/" + invoice + "/mark-uncollectible", "{}");
    assertThat(books.rows("aging")).isEmpty();
    shop.advanceTo("2027-04-01");
    books.post("invoices/" + invoice + "/pay", "{'paid_out_of_band':true}");

    assertThat(books.journal("?from=2027-02-01"))
        .containsExactly(
            "2027-03-01 write_off: bad_debt 5000 receivables -5000",
            "2027-04-01 recovery: receivables 5000 recoveries -5000",
            "2027-04-01 payment: out_of_band 5000 receivables -5000");
  }

  @Test
  void aCarriedAmountIsRevenueOnce() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(shop, Map.of("min_amount_atom", 50));
      shop.subscribe(gateway.customer(shop, "ok"), shop.monthlyPrice(30));
      shop.advanceTo("2027-02-01");
    }

    assertThat(books.journal(""))
        .containsExactly(
            "2027-01-01 invoice: receivables 30 deferred_revenue -30",
            "2027-01-01 carry: carried 30 receivables -30",
            "2027-01-31 recognition: deferred_revenue 30 revenue -30",
            "2027-02-01 invoice: receivables 60 carried -30 deferred_revenue -30",
            "2027-02-01 payment: cash 60 receivables -60");
  }

  @Test
  void aOneTimePaymentIsDatedWhenItSucceeds() {
    books.post(
        "payment-intents",
        "{'customer_id':'%s','amount_atom':2500,'currency':'EUR'}",
        shop.customer("tok_pending"));
    shop.advanceTo("2027-01-09");

    assertThat(books.journal("?currency=EUR"))
        .containsExactly("2027-01-03 payment: cash 2500 revenue -2500");
    assertThat(books.journal("?currency=USD")).isEmpty();
  }

  @Test
  void receivablesAgeFromTheirDueDates() {
    String customer = shop.customer("tok_ok");
    books.credit(books.invoice(customer, 1000, ",'net_d':1"), 100, "balance");
    for (int days : List.of(30, 69, 70, 100)) {
      books.invoice(customer, days, ",'net_d':" + days);
    }
    shop.advanceTo("2027-04-11");

    assertThat(table(books.rows("aging"), "currency", "bucket", "invoice_count", "amount_atom"))
        .containsExactly(
            "USD current 1 100",
            "USD days_1_30 1 70",
            "USD days_31_60 1 69",
            "USD days_61_90 1 30",
            "USD days_over_90 1 900");
  }

  @Test
  void recoveryIsToldByProfileAndRetry() {
    String profile =
        books.create("dunning/profiles", "{'name':'Gentle','retry_offsets_hours':[24,72]}");
    books.post(
        "dunning/profiles/" + profile + "/assignments",
        "{'resource_type':'cycle_length','resource_id':'monthly'}");
    String first = books.failing(shop.monthlyPrice(1000));
    String second = books.failing(shop.monthlyPrice(2000));
    String late = books.failing(shop.monthlyPrice(4000));
    books.failing(shop.monthlyPrice(8000));
    shop.advanceTo("2027-02-01T12:00");
    shop.payWith(text(shop.subscription(first), "customer_id"), "tok_ok");
    shop.advanceTo("2027-02-03");
    assertThat(recovery())
        .containsExactly("Gentle 0 4 15000 0 0 0 0", "Gentle 1 4 15000 1000 0 14000 0");
    shop.payWith(text(shop.subscription(second), "customer_id"), "tok_ok");
    shop.advanceTo("2027-02-10");
    books.post("invoices/" + books.latestInvoice(late) + "/pay", "{'paid_out_of_band':true}");

    assertThat(recovery())
        .containsExactly(
            "Gentle 0 4 15000 0 0 0 0",
            "Gentle 1 4 15000 1000 0 0 0",
            "Gentle 2 3 14000 2000 4000 0 8000");
    assertThat(books.rows("recovery?from=2027-02-02")).isEmpty();
  }

  @Test
  void aLongJournalIsStreamedWholeInEachFormat() {
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    shop.assertSound();
    // More entries of one second than a slice holds, without the time that billing them would take.
    Database database = Database.of(deployed());
    database.run(
        """
        insert into journal_entry (account_id, source_id, key, revision, kind, posted_at, day, currency, customer_id, object_id, amounts)
        select account_id, source_id, 'copy' || n, 0, kind, posted_at, day, currency, customer_id, object_id, amounts
        from journal_entry, generate_series(1, 2100) n where account_id = ? and kind = 'PAYMENT'
        """,
        shop.id());
    try {
      List<String> csv = download("journal", "text/csv").body().lines().toList();
      assertThat(csv).hasSize(4205).doesNotHaveDuplicates();
      assertThat(csv.get(0))
          .isEqualTo(
              "entry_id,date,posted_at,kind,currency,ledger_account,debit_atom,credit_atom,object_id,invoice_number,customer_id");
      assertThat(download("journal", "application/x-ndjson").body().lines())
          .isEqualTo(books.rows("journal").stream().map(JsonNode::toString).toList())
          .hasSize(4204);
    } finally {
      database.run(
          "delete from journal_entry where account_id = ? and key like 'copy%'", shop.id());
    }
  }

  @Test
  void aBadParameterIsNamed() {
    Map.of(
            "mrr?from=yesterday", "from",
            "tax?from=2027-02-30", "from",
            "ledger?to=1969-01-01", "to",
            "journal?from=2027-02-01&to=2027-02-01", "to",
            "aging?currency=dollars", "currency")
        .forEach((query, param) -> assertRefused(download(query, "text/csv"), 400, param));
  }

  private List<String> recovery() {
    return table(
        books.rows("recovery"),
        "profile_name",
        "retry",
        "reached_count",
        "reached_atom",
        "recovered_atom",
        "recovered_late_atom",
        "in_progress_atom",
        "lost_atom");
  }

  private ApiResponse download(String report, String mediaType) {
    return shop.api().withHeader("Accept", mediaType).send("GET", "/v1/reports/" + report, null);
  }
}
