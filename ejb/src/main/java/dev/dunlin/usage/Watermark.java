package dev.dunlin.usage;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a customer's usage of a meter has been billed.
 *
 * @param unbilledFrom the earliest timestamp among the events that have come since it was last
 *     billed
 * @param closedUntil where the next period begins at the earliest
 * @param endedAt where a subscription last stopped billing the meter
 */
record Watermark(@Nullable Instant unbilledFrom, Instant closedUntil, @Nullable Instant endedAt) {
  static final Watermark NONE = new Watermark(null, Instant.EPOCH, null);

  boolean hasLateUsage() {
    return unbilledFrom != null && unbilledFrom.isBefore(closedUntil);
  }

  Watermark billed() {
    return new Watermark(null, closedUntil, endedAt);
  }

  Watermark closedAt(Instant end, boolean isLast) {
    Instant until = end.isAfter(closedUntil) ? end : closedUntil;
    return new Watermark(unbilledFrom, until, isLast ? until : endedAt);
  }
}
