package dev.dunlin.calendar;

import java.time.Instant;
import java.time.ZoneId;

/**
 * The period boundaries of one subscription. Each is counted from the anchor, never from the one
 * before it, so a short month or a clock change does not shift those that follow.
 */
public record BillingCalendar(Instant anchor, ZoneId zone, BillingInterval interval) {
  /** The anchor plus {@code n} intervals of local time, clamped to the month's last day. */
  public Instant boundary(long n) {
    return anchor.atZone(zone).plus(n * interval.count(), interval.unit().step).toInstant();
  }

  /** The whole period that a time falls in, which may lie before the anchor. */
  public TimeRange periodAt(Instant time) {
    long n = indexAt(time);
    return new TimeRange(boundary(n), boundary(n + 1));
  }

  /** The boundary that ends {@code periods} periods, of which the first holds the given time. */
  public Instant endOfPeriods(Instant time, int periods) {
    return boundary(indexAt(time) + periods);
  }

  private long indexAt(Instant time) {
    long n =
        interval.unit().step.between(anchor.atZone(zone), time.atZone(zone)) / interval.count();
    // Clamping and clock changes can put the estimate one period out either way.
    while (boundary(n).isAfter(time)) {
      n--;
    }
    while (!boundary(n + 1).isAfter(time)) {
      n++;
    }
    return n;
  }
}
