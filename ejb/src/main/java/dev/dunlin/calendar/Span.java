package dev.dunlin.calendar;

import java.time.Instant;

/** A stretch of time that includes its start and excludes its end. */
public record Span(Instant start, Instant end) {
  public Span {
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
  public Span before(Instant time) {
    return new Span(start, clamp(time));
  }

  /** The part from the given time on; empty if there is none. */
  public Span from(Instant time) {
    return new Span(clamp(time), end);
  }

  private Instant clamp(Instant time) {
    if (time.isBefore(start)) {
      return start;
    }
    return time.isAfter(end) ? end : time;
  }
}
