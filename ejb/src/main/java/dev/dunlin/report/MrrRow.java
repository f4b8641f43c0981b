package dev.dunlin.report;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.books.MrrMovement;
import java.time.YearMonth;

/**
 * One month's recurring revenue. Losses are negative, so opening and the five movements add up to
 * closing.
 */
public record MrrRow(
    YearMonth month,
    CurrencyCode currency,
    long openingAtom,
    long newAtom,
    long expansionAtom,
    long contractionAtom,
    long churnAtom,
    long reactivationAtom,
    long closingAtom,
    long customerCount) {

  static MrrRow of(YearMonth month, CurrencyCode currency, Totals before, Totals during) {
    return new MrrRow(
        month,
        currency,
        before.atoms(),
        during.about(MrrMovement.NEW).atoms(),
        during.about(MrrMovement.EXPANSION).atoms(),
        during.about(MrrMovement.CONTRACTION).atoms(),
        during.about(MrrMovement.CHURN).atoms(),
        during.about(MrrMovement.REACTIVATION).atoms(),
        before.atoms() + during.atoms(),
        customers(before) + customers(during));
  }

  private static long customers(Totals moves) {
    return moves.about(MrrMovement.NEW).count()
        + moves.about(MrrMovement.REACTIVATION).count()
        - moves.about(MrrMovement.CHURN).count();
  }
}
