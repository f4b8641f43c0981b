package dev.dunlin.invoice;

import dev.dunlin.money.Atoms;
import java.util.List;

/** The one calculation of what lines come to, for invoices and previews alike. */
public record InvoiceTotals(long subtotal, long discount, long tax, long total) {
  public static final int MAX_LINES = 250;

  public static InvoiceTotals of(List<InvoiceLine> lines) {
    long subtotal = Atoms.sum(lines, InvoiceLine::amountAtom);
    return new InvoiceTotals(subtotal, 0, 0, subtotal);
  }

  /** How much of a customer's credit a total uses. A negative total adds to it. */
  public static long balanceApplied(long total, long balance) {
    return Math.min(total, balance);
  }
}
