package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.sum;

import dev.dunlin.bench.histories.model.Price;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Each call that was made outside a trial is billed once. */
public final class UsageLaw {
  private UsageLaw() {}

  /** For a subscription that has ended. To void a finalized invoice may forgive its usage. */
  public static void check(long calls, Records records) {
    long billed = usageOn(records.standingInvoices(), records);
    long atMostForgiven = usageOn(records.invoices(), records) - billed;
    long owed = calls * Price.CALL_ATOMS;
    Violation.require(
        billed <= owed && owed <= billed + atMostForgiven,
        "Usage is billed once",
        "usage of %d is billed as %d",
        owed,
        billed);
  }

  private static long usageOn(List<JsonNode> invoices, Records records) {
    return sum(
        invoices.stream()
            .filter(invoice -> invoice.hasNonNull("finalized_at"))
            .flatMap(invoice -> each(invoice, "lines").stream())
            .filter(line -> records.catalog().priceOf(line).filter(Price::isMetered).isPresent())
            .toList(),
        "amount");
  }
}
