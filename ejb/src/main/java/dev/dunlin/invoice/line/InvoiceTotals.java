package dev.dunlin.invoice.line;

import dev.dunlin.money.Atoms;
import dev.dunlin.tax.TaxAmount;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The one calculation of what lines come to, for invoices, prorations and previews alike: discount,
 * then tax, then the customer's balance.
 *
 * @param tax all of it, also what the amounts include
 */
public record InvoiceTotals(
    long subtotal, long discount, long tax, long total, List<TaxAmount> taxes) {
  public static final int MAX_LINES = 250;

  /** Of lines that are priced. */
  public static InvoiceTotals of(List<InvoiceLine> lines) {
    return new InvoiceTotals(
        Atoms.sum(lines, InvoiceLine::amountAtom),
        Atoms.sum(lines, InvoiceLine::discountAmountAtom),
        Atoms.sum(lines, InvoiceLine::taxAmountAtom),
        Atoms.sum(lines, InvoiceLine::totalAmountAtom),
        TaxAmount.byRate(lines.stream().flatMap(line -> line.taxes().stream())));
  }

  /**
   * Gives each line its discount and its tax. One with fixed terms keeps its discount and rates.
   */
  public static List<InvoiceLine> price(
      List<InvoiceLine> lines,
      Function<InvoiceLine, Optional<AppliedDiscount>> discountOf,
      Function<InvoiceLine, List<TaxAmount>> rates) {
    List<InvoiceLine> untaxed =
        lines.stream().map(line -> line.fixedTerms() ? line : line.taxed(List.of())).toList();
    return taxed(
        LineDiscounts.apply(untaxed, discountOf).stream()
            .map(line -> line.fixedTerms() ? line : line.taxed(rates.apply(line)))
            .toList());
  }

  /**
   * Lines that have their discounts and rates, with the tax that they would have on one invoice.
   */
  public static List<InvoiceLine> taxed(List<InvoiceLine> lines) {
    return LineTaxes.apply(lines);
  }

  /** How much of a customer's credit a total uses. A negative total adds to it. */
  public static long balanceApplied(long total, long balance) {
    return Math.min(total, balance);
  }
}
