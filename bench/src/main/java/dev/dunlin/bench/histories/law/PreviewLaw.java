package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.sum;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;

import dev.dunlin.cli.client.ApiResponse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** What a preview showed is what happens. */
public final class PreviewLaw {
  public static final String LAW = "Each preview comes true";

  private PreviewLaw() {}

  /** The events are those that the change has caused. */
  public static void checkChange(JsonNode preview, JsonNode changed, List<JsonNode> events) {
    List<JsonNode> invoices = created("invoice.created", events);
    List<JsonNode> refunds = created("refund.created", events);
    if (textOrNull(changed, "/pending_change/invoice_id") == null) {
      Violation.requireEqual(
          LAW, "the subscription", terms(preview.required("subscription")), terms(changed));
      checkEarlierInvoices(preview, invoices, events);
    }
    checkPayment(preview, invoices, events);
    List<String> made = new ArrayList<>(invoices.stream().map(PreviewLaw::essence).toList());
    for (JsonNode promised : each(preview, "invoices")) {
      Violation.require(
          made.remove(essence(promised)),
          LAW,
          "%s was shown, and %s made",
          essence(promised),
          made);
    }
    long unshown =
        invoices.stream()
            .filter(invoice -> made.contains(essence(invoice)))
            .filter(invoice -> atoms(invoice, "total_amount") > 0)
            .count();
    Violation.require(unshown == 0, LAW, "%s was not shown", made);
    Violation.requireEqual(
        LAW, "the refund", atoms(preview, "refund_amount"), sum(refunds, "amount"));
  }

  /**
   * For when no charge has failed or waits: the next period's invoice is the one that was shown.
   */
  public static void checkUpcoming(JsonNode preview, ApiResponse next) {
    Violation.requireEqual(
        LAW,
        "the next period's invoice",
        each(preview, "upcoming_invoices").stream()
            .filter(upcoming -> is(upcoming, "kind", "next_period"))
            .map(upcoming -> essence(upcoming.required("invoice")))
            .toList(),
        next.succeeded() ? List.of(essence(next.json())) : List.of());
  }

  private static void checkPayment(JsonNode preview, List<JsonNode> made, List<JsonNode> events) {
    List<JsonNode> asked =
        events.stream()
            .filter(event -> is(event, "type", "invoice.finalized"))
            .map(event -> event.required("data"))
            .filter(invoice -> ids(made, "id").contains(text(invoice, "id")))
            .toList();
    Violation.requireEqual(
        LAW,
        "what is asked for",
        preview.at("/payment/amount_atom").asLong(0) + atoms(preview, "carried_amount"),
        sum(asked, "due_amount"));
  }

  /** An invoice whose charge was in flight may be voided a moment later, as the preview says. */
  private static void checkEarlierInvoices(
      JsonNode preview, List<JsonNode> made, List<JsonNode> events) {
    List<String> voided = new ArrayList<>(ids(created("invoice.voided", events), "id"));
    voided.removeAll(ids(made, "id"));
    voided.removeAll(
        ids(
            each(preview, "open_invoices").stream()
                .filter(open -> open.required("voided_unless_paid").asBoolean())
                .toList(),
            "invoice_id"));
    Violation.requireEqual(
        LAW, "what is voided", ids(each(preview, "voided_invoices"), "invoice_id"), voided);
    Violation.requireEqual(
        LAW,
        "the credit notes",
        sum(each(preview, "credit_notes"), "total_amount"),
        sum(created("credit_note.created", events), "total_amount"));
  }

  private static List<String> ids(List<JsonNode> objects, String field) {
    return objects.stream().map(object -> text(object, field)).sorted().toList();
  }

  public static void checkRenewal(JsonNode preview, List<JsonNode> invoices) {
    List<String> made =
        invoices.stream()
            .filter(Records::opensPeriod)
            .filter(invoice -> is(invoice, "period_start", text(preview, "period_start")))
            .map(PreviewLaw::essence)
            .toList();
    Violation.requireEqual(LAW, "the next invoice", List.of(essence(preview)), made);
  }

  /** Each object as its last event shows it. */
  private static List<JsonNode> created(String type, List<JsonNode> events) {
    Map<String, JsonNode> objects = new LinkedHashMap<>();
    for (JsonNode event : events) {
      JsonNode data = event.required("data");
      String id = data.path("id").asString("");
      if (is(event, "type", type) || objects.containsKey(id)) {
        objects.put(id, data);
      }
    }
    return List.copyOf(objects.values());
  }

  private static String terms(JsonNode subscription) {
    return each(subscription, "items").stream()
            .map(item -> item.get("quantity") + " × " + text(item, "price_id"))
            .toList()
        + " until "
        + text(subscription, "current_period_end");
  }

  private static String essence(JsonNode invoice) {
    return "%s of %d with lines %s"
        .formatted(
            text(invoice, "billing_reason"),
            atoms(invoice, "total_amount"),
            each(invoice, "lines").stream()
                .map(line -> atoms(line, "amount"))
                .filter(amount -> amount != 0)
                .sorted()
                .toList());
  }
}
