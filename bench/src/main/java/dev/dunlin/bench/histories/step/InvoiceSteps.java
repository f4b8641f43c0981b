package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;

import dev.dunlin.bench.histories.law.Records;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import tools.jackson.databind.JsonNode;

/** Support staff collect, forgive and give back. */
final class InvoiceSteps {
  private InvoiceSteps() {}

  static void pay(Stage stage, SplittableRandom random) {
    boolean outOfBand = random.nextInt(4) == 0;
    pick(stage, random, "open", "past_due", "uncollectible")
        .ifPresent(invoice -> pay(stage, invoice, outOfBand));
  }

  static boolean pay(Stage stage, JsonNode invoice, boolean outOfBand) {
    String what = "Pay " + name(invoice) + (outOfBand ? " out of band" : "");
    return stage
        .ask(what, "POST", path(invoice) + "/pay", Map.of("paid_out_of_band", outOfBand))
        .isPresent();
  }

  static void voidOne(Stage stage, SplittableRandom random) {
    pick(stage, random, "draft", "open", "past_due")
        .ifPresent(
            invoice ->
                stage.ask("Void " + name(invoice), "POST", path(invoice) + "/void", Map.of()));
  }

  static void writeOff(Stage stage, SplittableRandom random) {
    pick(stage, random, "open", "past_due")
        .ifPresent(
            invoice ->
                stage.ask(
                    "Write off " + name(invoice),
                    "POST",
                    path(invoice) + "/mark-uncollectible",
                    Map.of()));
  }

  /** All that is left of an invoice, or a third of its first charge. */
  static void credit(Stage stage, SplittableRandom random) {
    String settlement =
        Choices.oneOf(random, List.of("refund", "balance", "balance", "out_of_band"));
    boolean isWhole = random.nextInt(3) == 0;
    Optional<JsonNode> picked = pick(stage, random, "paid", "open", "past_due", "uncollectible");
    if (picked.isEmpty()) {
      return;
    }
    JsonNode invoice = picked.get();
    Map<String, Object> body =
        new HashMap<>(
            Map.of(
                "invoice_id",
                text(invoice, "id"),
                "settlement",
                settlement,
                "reason",
                Records.GOODWILL));
    each(invoice, "lines").stream()
        .filter(line -> !isWhole && atoms(line, "amount") > 2)
        .findFirst()
        .map(
            line ->
                Map.of(
                    "invoice_line_id", text(line, "id"), "amount_atom", atoms(line, "amount") / 3))
        .ifPresent(line -> body.put("lines", List.of(line)));
    String what =
        "Credit "
            + (isWhole ? "all" : "a third")
            + " of "
            + name(invoice)
            + " ("
            + settlement
            + ")";
    stage.ask(what, "POST", "/v1/credit-notes", body);
    stage.checkMoney();
  }

  /** All that is left of an invoice or of a charge, or a third of what it was paid. */
  static void refund(Stage stage, SplittableRandom random) {
    int way = random.nextInt(4);
    Optional<JsonNode> picked =
        Choices.recent(
            random,
            stage.shop.oldestFirst("/v1/charges").stream()
                .filter(charge -> is(charge, "status", "succeeded"))
                .toList());
    if (picked.isEmpty()) {
      return;
    }
    JsonNode charge = picked.get();
    Map<String, Object> body = new HashMap<>(Map.of("reason", Records.GOODWILL));
    body.put(way == 0 ? "charge_id" : "invoice_id", text(charge, way == 0 ? "id" : "invoice_id"));
    if (way == 1) {
      body.put("amount_atom", atoms(charge, "amount") / 3 + 1);
    }
    String what =
        "Refund %s of the %s %d"
            .formatted(
                way == 1 ? "a third" : "all",
                way == 0 ? "charge of" : "invoice that was charged",
                atoms(charge, "amount"));
    stage.ask(what, "POST", "/v1/payments/refunds", body);
    stage.checkMoney();
  }

  private static Optional<JsonNode> pick(Stage stage, SplittableRandom random, String... statuses) {
    return Choices.recent(
        random,
        stage.shop.invoices().stream()
            .filter(
                invoice -> is(invoice, "status", statuses) && atoms(invoice, "total_amount") > 0)
            .toList());
  }

  private static String name(JsonNode invoice) {
    return invoice.required("number").asString("the draft")
        + " of "
        + atoms(invoice, "total_amount");
  }

  private static String path(JsonNode invoice) {
    return "/v1/invoices/" + text(invoice, "id");
  }
}
