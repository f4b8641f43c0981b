package dev.dunlin.calendar;

import java.time.Instant;

/** A stretch of time that includes its start and excludes its end. */
public record TimeRange(Instant start, Instant end) {
  public TimeRange {
    if (end.isBefore(start)) {
      throw new IllegalArgumentException("A span cannot end at " + end + ", before " + start);
    }
  }

  public long seconds() {
    return end.getEpochSecond() - start.getEpochSecond();
  }

  public boolean isEmpty() {
    return start.equals(end);
  }

  /** The part before the given time; empty if there is none. */
  public TimeRange before(Instant time) {
    return new TimeRange(start, clamp(time));
  }

  /** The part from the given time on; empty if there is none. */
  public TimeRange from(Instant time) {
    return new TimeRange(clamp(time), end);
  }

  private Instant clamp(Instant time) {
    if (time.isBefore(start)) {
      return start;
    }
    return time.isAfter(end) ? end : time;
  }
}
