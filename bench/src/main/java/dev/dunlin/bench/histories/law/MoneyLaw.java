package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.sum;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.model.Period;
import dev.dunlin.bench.histories.shop.Gateway;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Dunlin's money is the gateway's, and none of it appears, vanishes or goes back twice. */
public final class MoneyLaw {
  private static final String AGREES = "Dunlin agrees with the gateway's book";
  private static final String CEILING = "No more goes back than was paid";

  private MoneyLaw() {}

  /**
   * For when nothing waits at the gateway.
   *
   * @param lateCharges those that the gateway reported as failed, and then took after all
   */
  public static void check(Records records, Gateway gateway, Set<String> lateCharges) {
    checkBook(records, gateway);
    for (JsonNode charge : records.charges()) {
      Violation.require(
          atoms(charge, "surplus_amount") == 0 || lateCharges.contains(text(charge, "id")),
          "Nobody is charged twice",
          "a charge of %d took more than was owed",
          atoms(charge, "amount"));
    }
    List<JsonNode> invoices = records.standingInvoices();
    List<JsonNode> charged =
        invoices.stream().filter(paid -> !paid.required("paid_out_of_band").asBoolean()).toList();
    Violation.requireEqual(
        "Money is conserved",
        "what has paid invoices, with the balance,",
        gateway.keptAtoms() + sum(records.creditNotes(), "balance_amount"),
        sum(charged, "paid_amount") + sum(invoices, "balance_applied") + records.balance());
    checkCeiling(records, gateway);
  }

  /** The customer never has more from the shop than they have paid it, or still owe it. */
  private static void checkCeiling(Records records, Gateway gateway) {
    List<JsonNode> invoices = records.standingInvoices();
    List<JsonNode> paidOutside =
        invoices.stream().filter(paid -> paid.required("paid_out_of_band").asBoolean()).toList();
    long paid = gateway.keptAtoms() + sum(paidOutside, "paid_amount") + sum(invoices, "due_amount");
    long given = records.balance() + sum(records.creditNotes(), "out_of_band_amount");
    Violation.require(
        given <= paid + records.lines().size(), CEILING, "the customer is %d ahead", given - paid);
  }

  /** The invoices since a period began give back no more than they billed. */
  public static void checkPeriod(Period period, Records records) {
    JsonNode opener = records.openerOf(period).orElseThrow();
    String id = text(opener, "id");
    long left = records.pendingCreditOf(period);
    for (JsonNode invoice : records.standingInvoices()) {
      if (!time(invoice, "created_at").isBefore(time(opener, "created_at"))) {
        // A credit for an earlier period comes out of that period's money.
        left +=
            Line.of(invoice, records.catalog())
                .filter(line -> !line.periodId().equals(id))
                .mapToLong(line -> Math.max(0, -line.total()))
                .sum();
        left += atoms(invoice, "total_amount") - records.givenBackOf(invoice);
      }
    }
    Violation.require(
        left >= -records.lines().size(), CEILING, "the period has given back %d too much", -left);
  }

  private static void checkBook(Records records, Gateway gateway) {
    Map<String, Long> inDunlin = new TreeMap<>();
    Stream.concat(records.charges().stream(), records.refunds().stream())
        .filter(moved -> is(moved, "status", "succeeded"))
        .forEach(moved -> inDunlin.put(text(moved, "id"), atoms(moved, "amount")));
    Map<String, Long> atGateway = new TreeMap<>();
    gateway.book().stream()
        .filter(entry -> entry.status() == Gateway.Status.SUCCEEDED)
        .forEach(entry -> atGateway.put(entry.key(), entry.atoms()));
    Violation.requireEqual(AGREES, "the money that moved", atGateway, inDunlin);
  }
}
