package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.sum;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.model.Period;
import dev.dunlin.bench.histories.shop.Catalog;
import dev.dunlin.bench.histories.shop.Shop;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** All of a customer's documents at one moment, oldest first. */
public record Records(
    List<JsonNode> invoices,
    List<JsonNode> creditNotes,
    List<JsonNode> charges,
    List<JsonNode> refunds,
    List<JsonNode> pendingItems,
    long balance,
    Catalog catalog) {
  /** The reason that the history gives to the refunds and credit notes that it asks for itself. */
  public static final String GOODWILL = "manual";

  public static Records of(Shop shop) {
    return new Records(
        shop.invoices(),
        shop.oldestFirst("/v1/credit-notes"),
        shop.oldestFirst("/v1/charges"),
        shop.oldestFirst("/v1/payments/refunds"),
        shop.oldestFirst("/v1/invoice-items?pending=true"),
        shop.api.get("/v1/customers/" + shop.customer).at("/balances/USD").asLong(0),
        shop.catalog);
  }

  List<JsonNode> standingInvoices() {
    return invoices.stream().filter(invoice -> !is(invoice, "status", "void")).toList();
  }

  List<Line> lines() {
    return invoices.stream().flatMap(invoice -> Line.of(invoice, catalog)).toList();
  }

  Optional<JsonNode> openerOf(Period period) {
    return openerOf(period, invoices);
  }

  public static Optional<JsonNode> openerOf(Period period, List<JsonNode> invoices) {
    return invoices.stream()
        .filter(Records::opensPeriod)
        .filter(invoice -> time(invoice, "period_start").equals(period.start))
        .reduce((earlier, later) -> later);
  }

  /** Those on void invoices too. */
  List<Line> linesOf(Period period) {
    String id = openerOf(period).map(opener -> text(opener, "id")).orElse("");
    return lines().stream().filter(line -> line.periodId().equals(id)).toList();
  }

  /** Zero or less. A pending item does not show its tax, so this errs toward zero. */
  long pendingCreditOf(Period period) {
    String id = text(openerOf(period).orElseThrow(), "id");
    return Math.min(
        0,
        pendingItems.stream()
            .filter(item -> id.equals(textOrNull(item, "/proration_details/period_invoice_id")))
            .mapToLong(item -> atoms(item, "amount"))
            .map(net -> net > 0 ? Line.share(net, 100 + DocumentLaw.TAX_PERCENT, 100) : net)
            .sum());
  }

  List<JsonNode> notesOf(JsonNode invoice) {
    return creditNotes.stream()
        .filter(note -> is(note, "invoice_id", text(invoice, "id")))
        .toList();
  }

  /** Dunlin's own credit notes. Each is for the latest period that its invoice bills. */
  List<JsonNode> notesForUnusedTime(Period period) {
    String id = text(openerOf(period).orElseThrow(), "id");
    return standingInvoices().stream()
        .filter(
            invoice ->
                Line.of(invoice, catalog)
                    .map(Line::periodId)
                    .max(Comparator.naturalOrder())
                    .filter(id::equals)
                    .isPresent())
        .flatMap(invoice -> notesOf(invoice).stream())
        .filter(note -> !is(note, "reason", GOODWILL))
        .toList();
  }

  /** A credit note's own refund counts once. */
  long givenBackOf(JsonNode invoice) {
    return atoms(invoice, "credited_amount")
        + Math.max(0, atoms(invoice, "refunded_amount") - sum(notesOf(invoice), "refund_amount"));
  }

  /** What credit notes were to refund, and their own refunds have failed to. */
  long promisedInVain() {
    return sum(
        refunds.stream()
            .filter(refund -> is(refund, "status", "failed") && isOfNote(refund))
            .toList(),
        "amount");
  }

  boolean isOfNote(JsonNode refund) {
    return creditNotes.stream().anyMatch(note -> is(note, "refund_id", text(refund, "id")));
  }

  boolean hasGoodwill() {
    return Stream.concat(creditNotes.stream(), refunds.stream())
        .anyMatch(given -> is(given, "reason", GOODWILL));
  }

  static boolean opensPeriod(JsonNode invoice) {
    return !is(invoice, "billing_reason", "subscription_update", "subscription_cancel");
  }
}
