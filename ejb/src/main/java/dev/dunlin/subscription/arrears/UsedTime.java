package dev.dunlin.subscription.arrears;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import java.util.List;

/**
 * Values the time that a period's lines have delivered. A credit counts against the line that it
 * credits, since both are shared out by the second. The audit has the same rule in SQL.
 *
 * @param unused the billed time that is left. A line's time after it was given up, and so counts as
 *     used.
 */
record UsedTime(TimeRange unused) {
  long of(List<InvoiceLine> lines) {
    return lines.stream().mapToLong(this::of).sum();
  }

  /**
   * Of the lines for no time, a setup fee counts whole, and a proration's correction not at all.
   */
  private long of(InvoiceLine line) {
    TimeRange range =
        new TimeRange(requireNonNull(line.periodStart()), requireNonNull(line.periodEnd()));
    if (range.isEmpty()) {
      return line.proration() ? 0 : line.totalAmountAtom();
    }
    long left = range.before(unused.end()).from(unused.start()).seconds();
    return line.totalAmountAtom() - Atoms.share(line.totalAmountAtom(), left, range.seconds());
  }
}
