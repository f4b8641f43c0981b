package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.billing.TestSubscription.assertWrongState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.billing.TestSubscription;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Credit notes, and what they leave to be refunded. */
class CreditNotesIT extends PricingFixture {
  private final String customer = shop.customer("tok_ok");

  @Test
  void creditingEachTaxedLineInTurnGivesBackTheTotalAndNoMore() {
    JsonNode invoice =
        paid(
            draft(
                customer,
                json(",'tax_rate_ids':['%s']", taxRate("VAT", "20")),
                6833,
                6833,
                5750,
                8500));

    List<JsonNode> notes =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    credit(
                            invoice,
                            i,
                            invoice.at("/lines/" + i + "/amount_atom").asLong(),
                            "refund")
                        .json())
            .toList();

    assertThat(table(notes, "number", "total_amount_atom"))
        .containsExactly("CN-000001 8200", "CN-000002 8199", "CN-000003 6900", "CN-000004 10200");
    assertRefused(credit(invoice, 0, 1, "balance"), 400, "lines[0].amount_atom");
    assertThat(
            shows(
                invoice,
                "status",
                "credited_amount_atom",
                "refunded_amount_atom",
                "paid_amount_atom"))
        .isEqualTo("paid 33499 33499 0");
    assertThat(
            text(
                get("payments/refunds/" + text(notes.get(1), "refund_id")),
                "amount_atom",
                "status"))
        .isEqualTo("8199 succeeded");
    assertThat(shop.events("credit_note.created")).hasSize(4);
  }

  @Test
  void refundsAndCreditNotesShareWhatTheInvoiceWasWorth() {
    JsonNode invoice = paid(draft(customer, "", 1000));
    String refund = json("{'invoice_id':'%s','amount_atom':%%d}", text(invoice, "id"));
    post("payments/refunds", refund, 300);

    assertRefused(credit(invoice, 0, 701, "balance"), 400, "lines");
    assertThat(text(credit(invoice, 0, 400, "balance").json(), "number", "balance_amount_atom"))
        .isEqualTo("CN-000001 400");
    assertThat(text(credit(invoice, 0, 200, "out_of_band").json(), "out_of_band_amount_atom"))
        .isEqualTo("200");
    assertRefused(send("POST", "payments/refunds", refund, 101), 400, "amount_atom");
    post("payments/refunds", refund, 100);
    assertThat(text(get("customers/" + customer), "balances.USD")).isEqualTo("400");
  }

  @Test
  void notesThatRaceStayWithinTheirInvoicesAndAreNumberedWithoutGaps() throws Exception {
    List<Callable<ApiResponse>> calls = new ArrayList<>();
    for (String buyer : List.of(customer, shop.customer("tok_ok"))) {
      JsonNode invoice = paid(draft(buyer, "", 1000));
      calls.addAll(Collections.nCopies(4, () -> credit(invoice, 0, 300, "refund")));
      calls.add(
          () ->
              send(
                  "POST",
                  "payments/refunds",
                  "{'invoice_id':'%s','amount_atom':100}",
                  text(invoice, "id")));
    }

    assertThat(together(calls)).filteredOn(ApiResponse::succeeded).hasSize(8);

    assertThat(table(shop.api().list("/v1/credit-notes"), "number"))
        .containsExactlyInAnyOrder(
            "CN-000001", "CN-000002", "CN-000003", "CN-000004", "CN-000005", "CN-000006");
  }

  @Test
  void aNoteOnAnUnpaidInvoiceLowersWhatIsCharged() {
    TestSubscription story = subscribed(1000, Map.of());
    TestSubscription forgiven = subscribed(1000, Map.of());
    Stream.of(story, forgiven).forEach(each -> each.payWith("tok_insufficient_funds"));
    shop.advanceTo("2027-05-01T01:30");

    assertThat(
            text(
                credit(story.invoice(1), 0, 400, "balance").json(),
                "due_reduction_amount_atom",
                "balance_amount_atom"))
        .isEqualTo("400 0");
    post("credit-notes", "{'invoice_id':'%s'}", text(forgiven.invoice(1), "id"));
    story.payWith("tok_ok");
    shop.advanceTo("2027-05-02");

    assertThat(story.charges()).last().asString().endsWith(" 600 succeeded");
    assertThat(text(forgiven.invoice(1), "status", "paid_amount_atom")).isEqualTo("paid 0");
    assertThat(forgiven.shows("status")).isEqualTo("active");
    assertThat(forgiven.charges()).hasSize(2);
  }

  @Test
  void whatTheBalancePaidGoesBackThereAndTheNoteIsPrinted() throws Exception {
    paid(draft(customer, "", -3000));
    JsonNode invoice =
        paid(
            draft(
                customer,
                json(
                    ",'tax_rate_ids':['%s'],'coupon_id':'%s'",
                    taxRate("VAT", "20"), coupon("'percent_off':10")),
                8000,
                2000));

    JsonNode note =
        post(
            "credit-notes",
            "{'invoice_id':'%s','settlement':'refund','memo':'The workshop was called off.'}",
            text(invoice, "id"));

    assertThat(sums(note)).isEqualTo("10000 1000 1800 10800");
    assertThat(text(note, "refund_amount_atom", "balance_amount_atom")).isEqualTo("7800 3000");
    assertThat(printed("credit-notes/" + text(note, "id"), "credit-note"))
        .contains(
            "CN-000001",
            text(invoice, "number"),
            "called off",
            "VAT 20% on $90.00 $18.00 Total credit $108.00 USD Refunded $78.00");
    assertThat(printed("invoices/" + text(invoice, "id"), "credited-invoice"))
        .contains("Credit notes $108.00");
  }

  @Test
  void aCancellationDoesNotGiveBackWhatANoteHas() {
    TestSubscription story = subscribed(1000, Map.of());
    credit(story.invoice(0), 0, 700, "out_of_band");

    story.post("/cancel", "{'refund_option':'full'}");

    assertThat(story.refunds()).containsExactly("300 succeeded");
    assertThat(story.balances()).isEqualTo("{}");
  }

  @Test
  void aRefusalNamesItsFieldAndTakesNoNumber() {
    String id = draft(customer, "", 1000, -200);
    assertWrongState(credit(get("invoices/" + id), 0, 100, "balance"), "draft");
    post("invoices/" + id + "/finalize", "{}");
    JsonNode invoice = post("invoices/" + id + "/pay", "{'paid_out_of_band':true}");

    assertRefused(credit(invoice, 0, 100, "refund"), 400, "settlement");
    assertRefused(credit(invoice, 0, 0, "balance"), 400, "lines[0].amount_atom");
    assertRefused(credit(invoice, 0, -5, "balance"), 400, "lines[0].amount_atom");
    assertRefused(credit(invoice, 0, 1000, "balance"), 400, "lines");
    assertRefused(credit(invoice, 1, -200, "balance"), 400, "lines");
    assertRefused(send("POST", "credit-notes", "{'invoice_id':'%s'}", id), 400, "settlement");
    assertRefused(
        send(
            "POST", "credit-notes", "{'invoice_id':'%s','lines':[{'invoice_line_id':'il_x'}]}", id),
        400,
        "lines[0].invoice_line_id");
    assertThat(
            text(
                post("credit-notes", "{'invoice_id':'%s','settlement':'out_of_band'}", id),
                "number",
                "total_amount_atom"))
        .isEqualTo("CN-000001 800");
  }

  @Test
  void theAuditFindsAMissingNumberAndAnInvoiceThatForgotItsNote() throws SQLException {
    JsonNode invoice = paid(draft(customer, "", 1000));
    String note = text(credit(invoice, 0, 400, "out_of_band").json(), "id");
    String id = text(invoice, "id");

    query("update credit_note set sequence_number = 2 where id = ? returning id", note);
    query("update invoice set credited_atom = 0 where id = ? returning id", id);
    String violations =
        text(deployed().operator().get("/v1/audit?account_id=" + shop.id()), "violations");
    query("update credit_note set sequence_number = 1 where id = ? returning id", note);
    query("update invoice set credited_atom = 400 where id = ? returning id", id);

    assertThat(violations).contains(note, id);
  }

  private ApiResponse credit(JsonNode invoice, int line, long amount, String settlement) {
    return send(
        "POST",
        "credit-notes",
        "{'invoice_id':'%s','lines':[{'invoice_line_id':'%s','amount_atom':%d}],'settlement':'%s'}",
        text(invoice, "id"),
        text(invoice, "lines." + line + ".id"),
        amount,
        settlement);
  }

  private String shows(JsonNode invoice, String... fields) {
    return text(get("invoices/" + text(invoice, "id")), fields);
  }
}
