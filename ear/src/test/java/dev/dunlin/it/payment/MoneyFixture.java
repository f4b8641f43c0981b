package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Moves money in and out through a gateway that can change its mind. */
abstract class MoneyFixture extends GatewayFixture {
  static final String REFUNDS = "/v1/payments/refunds";

  private int notices;

  /** A subscription whose renewal of 1000 has just been declined. */
  String declinedInMay() {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:00");
    return subscription;
  }

  String pathOfLatest(String subscription) {
    return "/v1/invoices/" + text(shop.subscription(subscription), "latest_invoice_id");
  }

  /** The gateway changes its book, and Dunlin asks about it. */
  void turns(String key, String status) {
    boolean isCharge = key.startsWith("ch_");
    String path = (isCharge ? "/v1/charges/" : REFUNDS + "/") + key;
    gateway.set(key, status, shop.api().get(path).required("amount_atom").asLong());
    gateway.notify(
        "notice_" + ++notices, isCharge ? "charge.updated" : "refund.updated", key, Map.of());
    soon().until(() -> text(shop.api().get(path), "status").equals(status));
  }

  /** The gateway says that the charge has changed, and Dunlin has dealt with that. */
  void notice(String charge) {
    gateway.notify("notice_" + ++notices, "charge.updated", charge, Map.of());
    noticesAreProcessed();
  }

  void noticesAreProcessed() {
    soon().until(() -> !table(shop.api().list("/v1/inbound-events"), "status").contains("pending"));
  }

  /** Opens or closes the charge's one dispute. */
  void dispute(String charge, long atoms, String status) {
    dispute(charge, "dispute_" + charge, atoms, status);
  }

  void dispute(String charge, String reference, long atoms, String status) {
    Map<String, ?> dispute = Map.of("id", reference, "status", status, "amount_atom", atoms);
    gateway.notify("notice_" + ++notices, "dispute.updated", charge, Map.of("dispute", dispute));
    soon()
        .until(
            () ->
                table(shop.api().list("/v1/disputes"), "processor_dispute_id", "status")
                    .contains(reference + " " + status));
  }

  JsonNode credit(JsonNode invoice, long atoms, String settlement) {
    return shop.api()
        .post(
            "/v1/credit-notes",
            Map.of(
                "invoice_id",
                text(invoice, "id"),
                "settlement",
                settlement,
                "lines",
                List.of(
                    Map.of("invoice_line_id", text(invoice, "lines.0.id"), "amount_atom", atoms))));
  }

  ApiResponse refund(String field, String id, Map<String, ?> moreFields) {
    Map<String, Object> body = new HashMap<>(moreFields);
    body.put(field, id);
    return post(REFUNDS, body);
  }

  JsonNode firstInvoice(String subscription) {
    return shop.invoices(subscription).get(0);
  }

  long balanceOf(String subscription) {
    return shop.api()
        .get("/v1/customers/" + customerOf(subscription))
        .at("/balances/USD")
        .asLong(0);
  }

  /** The journal's rows of one kind. */
  List<String> journal(String kind) {
    shop.assertSound();
    return table(
        shop.api()
            .get("/v1/reports/journal")
            .required("data")
            .valueStream()
            .filter(row -> text(row, "kind").equals(kind))
            .toList(),
        "date",
        "ledger_account",
        "debit_atom",
        "credit_atom");
  }
}
