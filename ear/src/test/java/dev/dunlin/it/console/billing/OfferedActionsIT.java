package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Pages offer what can work, say how much is left, and do no more than their preview said. */
class OfferedActionsIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = fixture.shop();
  private final ConsoleClient console = fixture.console();
  private final String customer = fixture.customer("Example Ltd", "pay@example.com");

  @AfterEach
  void theInvariantsHold() {
    shop.assertSound();
  }

  @Test
  void whatACreditNoteHasGivenBackIsNotOfferedAsARefund() {
    String id = paidInvoice();
    String invoice = "invoices/" + id;
    String refund = console.get(invoice).link("Refund");
    credit(id, 1000);
    ConsoleAnswer open = console.get(invoice + "/credit");
    assertThat(open.text()).contains("Left to credit $20.00 USD", "$20.00 USD is not credited yet");
    assertThat(console.get(refund).text()).contains("Left to refund $20.00 USD");

    credit(id, 2000);

    assertThat(buttons(invoice)).doesNotContain("Refund", "Issue credit note").contains("Edit");
    assertThat(buttons("payments/" + fixture.table("payment-intents", "id").get(0)))
        .doesNotContain("Refund");
    assertThat(console.get(refund).expect(409).text()).contains("Nothing of this payment is left");
    assertThat(console.submit(open, Map.of("memo", "Sorry")).expect(400).text())
        .contains("The invoice has nothing left to credit.", "Memo Sorry");
  }

  @Test
  void refusalsShowMoneyWhileTheApiKeepsItsAtoms() {
    String id = paidInvoice();
    refund(id, 500);

    assertThat(
            fixture
                .send("invoices/" + id + "/credit", "_extent", "part", "lines[0].amount_atom", "27")
                .expect(400)
                .text())
        .contains("The lines come to $27.00 USD, but", "has $25.00 USD left to give back");
    assertThat(
            fixture
                .send(console.get("invoices/" + id).link("Refund"), "amount_atom", "26")
                .errorOf("amount_atom"))
        .isEqualTo("Amount must be at most the $25.00 USD that can still be refunded.");
    assertThat(
            shop.api()
                .send("POST", "/v1/payments/refunds", Map.of("invoice_id", id, "amount_atom", 2600))
                .body())
        .contains("amount_atom must be at most the 2500 that can still be refunded.");
    assertThat(fixture.send("test-clock/advance", "to", "2027-03-01T00:00").errorOf("to"))
        .startsWith("Advance to must not be before 1 Apr 2027, 00:00");
  }

  @Test
  void aRefundOrACreditNoteWhoseAmountHasChangedShowsTheNewOneAndDoesNothing() {
    String id = paidInvoice();
    ConsoleAnswer refund =
        fixture.preview("$30.00 USD goes back", console.get("invoices/" + id).link("Refund"));
    ConsoleAnswer note = fixture.preview("Total $30.00", "invoices/" + id + "/credit");
    refund(id, 500);

    changedTo("Total $25.00", note);
    ConsoleAnswer again = changedTo("$25.00 USD goes back", refund);

    assertThat(fixture.table("credit-notes", "id")).isEmpty();
    assertThat(fixture.table("charges", "refunded_amount_atom")).containsExactly("500");
    fixture.confirmThrice(again);
    assertThat(fixture.table("charges", "refunded_amount_atom")).containsExactly("3000");
  }

  @Test
  void anInvoiceIsFinalizedAndCollectedOnlyAsPreviewed() {
    String id = draftFor(customer);
    String invoice = "invoices/" + id;
    ConsoleAnswer finalizing = fixture.preview("Total $30.00", invoice + "/finalize");
    addLine(id, 700);

    ConsoleAnswer again = changedTo("Total $37.00", finalizing);
    assertThat(fixture.shows(invoice, "status")).isEqualTo("draft");
    fixture.confirm(again);

    ConsoleAnswer paying = fixture.preview("$37.00 USD is charged now", invoice + "/pay");
    credit(id, 200);
    again = changedTo("$35.00 USD is charged now", paying);
    assertThat(fixture.table("charges", "id")).isEmpty();
    fixture.confirm(again);
    assertThat(fixture.table("charges", "amount_atom")).containsExactly("3500");
  }

  @Test
  void aCustomerWithNoCardIsNotOfferedACharge() {
    String cardless = shop.api().create("/v1/customers", Map.of("name", "No card"));
    String invoice = "invoices/" + draftFor(cardless);
    shop.api().post("/v1/" + invoice + "/finalize", Map.of());
    String payment = paymentOf2000(cardless, "confirm", false);

    assertThat(buttons(invoice)).contains("Record payment").doesNotContain("Collect payment");
    assertThat(buttons("payments/" + payment)).containsExactly("Cancel payment");
    assertThat(buttons("customers/" + cardless)).doesNotContain("Take a payment");
    assertThat(buttons("customers/" + customer)).contains("Take a payment");
    assertThat(buttons("processors/" + fixture.table("processors", "id").get(0)))
        .containsExactly("Edit");
    fixture.confirm(fixture.preview("$30.00 USD is recorded as paid", invoice + "/pay"));
    assertThat(fixture.shows(invoice, "status")).isEqualTo("paid");
  }

  @Test
  void aHoldThatWasCapturedInPartShowsWhatWasTaken() {
    String payment = paymentOf2000(customer, "capture_method", "manual");
    shop.api().post("/v1/payment-intents/" + payment + "/capture", Map.of("amount_atom", 1500));

    ConsoleAnswer page = console.get("payments/" + payment);

    assertThat(page.texts("h1")).containsExactly("$15.00 USD");
    assertThat(page.rows().get(0)).startsWith("$15.00 USD of $20.00 USD held");
  }

  @Test
  void aPersonsDownloadHasRealAmountsAndAProgramsKeepsAtoms() {
    paidInvoice();

    assertThat(console.get("reports/journal/csv").body())
        .startsWith("\ufeffentry_id,")
        .contains(",debit,credit,", ",30.00,0.00,");
    assertThat(console.get("exports?download=invoices.csv").body())
        .startsWith("\ufeff")
        .contains(",total_amount,", ",30.00,")
        .doesNotContain("_atom,");
    assertThat(
            shop.api()
                .withHeader("Accept", "text/csv")
                .send("GET", "/v1/reports/journal", null)
                .body())
        .startsWith("entry_id,")
        .contains(",debit_atom,credit_atom,", ",3000,0,");
  }

  private ConsoleAnswer changedTo(String terms, ConsoleAnswer previewed) {
    ConsoleAnswer answer = console.submit(previewed, Map.of()).expect(409);
    assertThat(answer.text()).contains("the terms have changed");
    assertThat(answer.html().select(".preview").text()).contains(terms);
    return answer;
  }

  private List<String> buttons(String path) {
    return console.get(path).expect(200).texts(".heading a.button");
  }

  private String paidInvoice() {
    return Fields.text(
        shop.subscription(shop.subscribe(customer, shop.monthlyPrice(3000))), "latest_invoice_id");
  }

  private String paymentOf2000(String customerId, String field, Object value) {
    return shop.api()
        .create(
            "/v1/payment-intents",
            Map.of(
                "customer_id", customerId, "amount_atom", 2000, "currency", "USD", field, value));
  }

  private String draftFor(String customerId) {
    String id =
        shop.api().create("/v1/invoices", Map.of("customer_id", customerId, "currency", "USD"));
    addLine(id, 3000);
    return id;
  }

  private void addLine(String invoice, long atoms) {
    shop.api().create("/v1/invoice-items", Map.of("invoice_id", invoice, "amount_atom", atoms));
  }

  private void refund(String invoice, long atoms) {
    shop.api().create("/v1/payments/refunds", Map.of("invoice_id", invoice, "amount_atom", atoms));
  }

  private void credit(String invoice, long atoms) {
    String line = shop.api().get("/v1/invoices/" + invoice).at("/lines/0/id").asString();
    shop.api()
        .create(
            "/v1/credit-notes",
            Map.of(
                "invoice_id",
                invoice,
                "settlement",
                "balance",
                "lines",
                List.of(Map.of("invoice_line_id", line, "amount_atom", atoms))));
  }
}
