package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.sum;
import static dev.dunlin.bench.histories.shop.Fields.text;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** No invoice or credit note contradicts itself. */
public final class DocumentLaw {
  public static final long TAX_PERCENT = 20;

  private static final String LAW = "No document contradicts itself";

  private DocumentLaw() {}

  public static void check(Records records) {
    for (JsonNode invoice : records.standingInvoices()) {
      String name = "invoice " + invoice.required("number").asString("in draft");
      checkTotals(name, invoice, is(invoice, "tax_exempt", "none"));
      if (!is(invoice, "status", "draft")) {
        checkSettlement(name, invoice, records);
      }
    }
    records.creditNotes().forEach(note -> checkNote(note, records));
  }

  private static void checkTotals(String name, JsonNode document, boolean isTaxable) {
    List<JsonNode> lines = each(document, "lines");
    for (String amount : List.of("discount_amount", "tax_amount", "total_amount")) {
      Violation.requireEqual(
          LAW, name + "'s " + amount, sum(lines, amount), atoms(document, amount));
    }
    Violation.requireEqual(
        LAW, name + "'s subtotal", sum(lines, "amount"), atoms(document, "subtotal_amount"));
    for (JsonNode line : lines) {
      Violation.require(
          isTaxable || atoms(line, "tax_amount") == 0, LAW, "%s is exempt, and has tax", name);
      long net = atoms(line, "total_amount") - atoms(line, "tax_amount");
      if (atoms(line, "tax_amount") != 0) {
        Violation.requireClose(
            LAW, name + "'s tax", Line.share(net, TAX_PERCENT, 100), atoms(line, "tax_amount"), 1);
      }
    }
  }

  private static void checkSettlement(String name, JsonNode invoice, Records records) {
    long settled =
        Stream.of("balance_applied", "paid_amount", "refunded_amount", "credited_due_amount")
            .mapToLong(part -> atoms(invoice, part))
            .sum();
    long due = atoms(invoice, "due_amount");
    Violation.requireEqual(LAW, name + "'s due", atoms(invoice, "total_amount") - settled, due);
    Violation.require(
        is(invoice, "status", "paid") ? due == 0 : due > 0,
        LAW,
        "%s is %s with %d due",
        name,
        text(invoice, "status"),
        due);
    List<JsonNode> notes = records.notesOf(invoice);
    Violation.requireEqual(
        LAW, name + "'s credit", sum(notes, "total_amount"), atoms(invoice, "credited_amount"));
  }

  private static void checkNote(JsonNode note, Records records) {
    String name = text(note, "number");
    JsonNode invoice = find(records.invoices(), text(note, "invoice_id"));
    checkTotals(name, note, is(invoice, "tax_exempt", "none"));
    long settled =
        Stream.of("due_reduction", "refund", "balance", "out_of_band")
            .mapToLong(part -> atoms(note, part + "_amount"))
            .sum();
    Violation.requireEqual(LAW, name + "'s total", settled, atoms(note, "total_amount"));
    if (note.hasNonNull("refund_id")) {
      JsonNode refund = find(records.refunds(), text(note, "refund_id"));
      // A later refund can take the place of one that has failed.
      boolean mayBeReplaced =
          is(refund, "status", "failed")
              && atoms(invoice, "refunded_amount") >= atoms(note, "refund_amount");
      if (!mayBeReplaced) {
        Violation.requireEqual(
            LAW, name + "'s refund", text(refund, "status"), text(note, "refund_status"));
      }
    }
  }

  private static JsonNode find(List<JsonNode> objects, String id) {
    return objects.stream().filter(object -> is(object, "id", id)).findFirst().orElseThrow();
  }
}
