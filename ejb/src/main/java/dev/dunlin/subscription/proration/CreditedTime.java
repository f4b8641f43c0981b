package dev.dunlin.subscription.proration;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * Time that is given back, and what it is worth. In the books a refund takes the last of the time,
 * so a line that makes up for a refund must be for that same time.
 */
public record CreditedTime(TimeRange time, long worth) {
  /** All that some lines span, or no time at a given moment if there are none. */
  public static CreditedTime of(List<InvoiceLine> credits, Instant otherwise) {
    List<TimeRange> ranges = credits.stream().map(BilledTime::rangeOf).toList();
    return new CreditedTime(
        new TimeRange(
            ranges.stream().map(TimeRange::start).min(Comparator.naturalOrder()).orElse(otherwise),
            ranges.stream().map(TimeRange::end).max(Comparator.naturalOrder()).orElse(otherwise)),
        -Atoms.sum(credits, InvoiceLine::totalAmountAtom));
  }

  public TimeRange first(long atoms) {
    return time.before(time.start().plusSeconds(secondsWorth(atoms)));
  }

  public TimeRange last(long atoms) {
    long seconds = secondsWorth(atoms);
    return seconds == 0 ? first(0) : time.from(time.end().minusSeconds(seconds));
  }

  private long secondsWorth(long atoms) {
    return worth <= 0 ? 0 : Atoms.share(time.seconds(), Math.min(atoms, worth), worth);
  }
}
