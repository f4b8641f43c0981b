package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.sum;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;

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
    }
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
