package dev.dunlin.bench.histories.model;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/** Where periods end: a whole number of intervals from the anchor. */
record Calendar(Instant anchor, ChronoUnit interval) {
  /** The nth boundary after a time. With 0, it is the last one at or before it. */
  Instant boundary(Instant after, int nth) {
    ZonedDateTime origin = anchor.atZone(ZoneOffset.UTC);
    long passed = interval.between(origin, after.atZone(ZoneOffset.UTC)) + 1;
    while (origin.plus(passed, interval).toInstant().isAfter(after)) {
      passed--;
    }
    return origin.plus(passed + nth, interval).toInstant();
  }
}
