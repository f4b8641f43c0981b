package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.billing.TestSubscription.assertWrongState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InvoicesIT extends BillingFixture {
  private final Sandbox shop = shop("2027-04-01");
  private final String customer = shop.customer("tok_ok");

  @Test
  void aStandaloneDraftIsFinalizedFixedAndPaid() {
    String invoice = draft("EUR", 2500, -500);
    assertWrongState(act(invoice, "pay"), "draft");
    assertThat(text(act(invoice, "finalize").json(), "status", "number", "due_amount_atom"))
        .isEqualTo("open INV-000001 2000");
    assertWrongState(
        shop.api()
            .send("POST", "/v1/invoice-items", Map.of("invoice_id", invoice, "amount_atom", 1)),
        "open");
    assertWrongState(shop.api().send("DELETE", "/v1/invoices/" + invoice, null), "open");
    assertThat(text(act(invoice, "pay").json(), "status", "paid_amount_atom"))
        .isEqualTo("paid 2000");
    assertWrongState(act(invoice, "void"), "paid");
  }

  @Test
  void aDeletedDraftTakesNoNumberAndAWrittenOffInvoiceCanBePaidLate() {
    String deleted = "/v1/invoices/" + draft("EUR", 100);
    shop.api().delete(deleted);
    assertThat(shop.api().send("GET", deleted, null).status()).isEqualTo(404);
    String invoice = draft("EUR", 2500);
    act(invoice, "finalize");
    act(invoice, "mark-uncollectible");
    assertWrongState(act(invoice, "void"), "uncollectible");
    shop.api().post("/v1/invoices/" + invoice + "/pay", Map.of("paid_out_of_band", true));
    assertThat(
            table(
                shop.events("invoice.paid"),
                "previous_data.status",
                "data.number",
                "data.paid_amount_atom"))
        .containsExactly("uncollectible INV-000001 2500");
    assertThat(shop.api().list("/v1/charges")).isEmpty();
  }

  @Test
  void creditIsKeptByCurrencyAndComesBackFromAVoidInvoice() {
    act(draft("EUR", -700), "finalize");
    assertThat(text(act(draft("USD", 1000), "finalize").json(), "due_amount_atom"))
        .isEqualTo("1000");
    String euros = draft("EUR", 1000);
    assertThat(text(act(euros, "finalize").json(), "due_amount_atom")).isEqualTo("300");
    act(euros, "void");
    assertThat(text(shop.api().get("/v1/customers/" + customer), "balances"))
        .isEqualTo(json("{'EUR':700}"));
  }

  @Test
  void aRenewalTakesPendingItemsOfItsCurrencyAndThoseAddedToItsDraft() {
    TestSubscription story =
        new TestSubscription(shop, customer, shop.subscribe(customer, shop.monthlyPrice(1000)));
    shop.api()
        .post(
            "/v1/invoice-items",
            Map.of("customer_id", customer, "amount_atom", 250, "currency", "usd"));
    shop.api()
        .post(
            "/v1/invoice-items",
            Map.of("customer_id", customer, "amount_atom", 999, "currency", "eur"));
    story.on("2027-05-01T00:30");
    shop.api()
        .post(
            "/v1/invoice-items",
            Map.of("invoice_id", text(story.invoice(1), "id"), "amount_atom", -50));
    story.on("2027-05-02");
    assertThat(story.lines(1)).containsExactly(1000L, 250L, -50L);
    assertThat(story.charges()).endsWith("2027-05-01T01:00:00Z 1200 succeeded");
  }

  @Test
  void aSentInvoiceIsNeverChargedAndFallsOverdueAfterItsTerms() {
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            shop.monthlyPrice(1000),
            Map.of("collection_method", "send_invoice", "net_d", 14));
    story.on("2027-04-15");
    assertThat(text(story.invoice(0), "status", "due_date")).isEqualTo("open 2027-04-15");
    story.on("2027-04-16");
    assertThat(story.moves("invoice.overdue"))
        .containsExactly("2027-04-15T00:00:01Z open past_due system");
    assertWrongState(story.send("POST", "/resume", "{}"), "past_due");
    story.onInvoice(0, "/pay", "{'paid_out_of_band':true}");
    assertThat(story.shows("status")).isEqualTo("active");
    assertThat(story.charges()).isEmpty();
  }

  private String draft(String currency, long... amounts) {
    String invoice = shop.api().create("/v1/invoices", Map.of("customer_id", customer));
    for (long amount : amounts) {
      shop.api()
          .post(
              "/v1/invoice-items",
              Map.of("invoice_id", invoice, "amount_atom", amount, "currency", currency));
    }
    return invoice;
  }

  private ApiResponse act(String invoice, String action) {
    return shop.api().send("POST", "/v1/invoices/" + invoice + "/" + action, null);
  }
}
