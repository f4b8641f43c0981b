package dev.dunlin.report;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.books.DailySum;
import dev.dunlin.report.books.Measure;
import dev.dunlin.report.journal.Journalizer;
import java.math.BigDecimal;
import java.time.YearMonth;

/**
 * One rate in one month.
 *
 * @param taxAtom invoiced, less voided and credited; {@code taxableAtom} is what that is on
 * @param refundedAtom the tax in refunds that have no credit note, which is not taken off
 */
public record TaxRow(
    YearMonth month,
    CurrencyCode currency,
    String taxRateId,
    String name,
    BigDecimal percent,
    long taxableAtom,
    long invoicedAtom,
    long voidedAtom,
    long creditedAtom,
    long taxAtom,
    long refundedAtom) {

  static TaxRow of(Totals ofRate) {
    DailySum latest = ofRate.last();
    String[] percentAndName = latest.label().split(" ", 2);
    Totals tax = ofRate.of(Measure.TAX);
    return new TaxRow(
        YearMonth.from(latest.day()),
        latest.currency(),
        latest.subject(),
        percentAndName[1],
        new BigDecimal(percentAndName[0]),
        net(ofRate.of(Measure.TAXABLE)),
        by(Journalizer.TaxCause.INVOICED, tax),
        by(Journalizer.TaxCause.VOIDED, tax),
        by(Journalizer.TaxCause.CREDITED, tax),
        net(tax),
        by(Journalizer.TaxCause.REFUNDED, tax));
  }

  private static long net(Totals sums) {
    return by(Journalizer.TaxCause.INVOICED, sums)
        - by(Journalizer.TaxCause.VOIDED, sums)
        - by(Journalizer.TaxCause.CREDITED, sums);
  }

  private static long by(Journalizer.TaxCause cause, Totals sums) {
    return sums.detailed(cause.name()).atoms();
  }
}
