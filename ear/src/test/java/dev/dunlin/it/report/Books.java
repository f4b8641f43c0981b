package dev.dunlin.it.report;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * A sandbox's reports as lines of text. Bodies are JSON with single quotes, filled in as by format.
 */
record Books(Sandbox shop) {
  static Books openedOn(Deployed dunlin, String time) {
    Sandbox shop = Sandbox.frozenAt(dunlin, time);
    shop.api().patch("/v1/account", Map.of("invoice_finalization_delay_seconds", 0));
    return new Books(shop);
  }

  JsonNode post(String path, String body, Object... values) {
    return shop.api().post("/v1/" + path, json(body, values));
  }

  String create(String path, String body, Object... values) {
    return text(post(path, body, values), "id");
  }

  /** A finalized invoice of one line, which is sent rather than charged. */
  String invoice(String customer, long atoms, String moreFields) {
    String invoice =
        create(
            "invoices",
            "{'customer_id':'%s','collection_method':'send_invoice'%s}",
            customer,
            moreFields);
    post("invoice-items", "{'invoice_id':'%s','amount_atom':%d,'currency':'USD'}", invoice, atoms);
    post("invoices/" + invoice + "/finalize", "{}");
    return invoice;
  }

  void credit(String invoice, long atoms, String settlement) {
    String line = text(shop.api().get("/v1/invoices/" + invoice), "lines.0.id");
    post(
        "credit-notes",
        "{'invoice_id':'%s','lines':[{'invoice_line_id':'%s','amount_atom':%d}],'settlement':'%s'}",
        invoice,
        line,
        atoms,
        settlement);
  }

  /** A subscription whose first period is paid, and whose renewals are declined. */
  String failing(String price) {
    String customer = shop.customer("tok_ok");
    String subscription = shop.subscribe(customer, price);
    shop.payWith(customer, "tok_insufficient_funds");
    return subscription;
  }

  String latestInvoice(String subscription) {
    return text(shop.subscription(subscription), "latest_invoice_id");
  }

  List<JsonNode> rows(String report) {
    return shop.api().get("/v1/reports/" + report).required("data").valueStream().toList();
  }

  List<String> mrr(String query) {
    return table(
        rows("mrr" + query),
        "month",
        "currency",
        "opening_atom",
        "new_atom",
        "expansion_atom",
        "contraction_atom",
        "churn_atom",
        "reactivation_atom",
        "closing_atom",
        "customer_count");
  }

  /** One line for each entry. A credit is negative. */
  List<String> journal(String query) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (JsonNode row : rows("journal" + query)) {
      long atoms = row.required("debit_atom").asLong() - row.required("credit_atom").asLong();
      String id = text(row, "entry_id");
      entries.put(
          id,
          entries.getOrDefault(id, text(row, "date", "kind") + ":")
              + " "
              + text(row, "ledger_account")
              + " "
              + atoms);
    }
    return List.copyOf(entries.values());
  }
}
