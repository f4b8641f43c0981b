package dev.dunlin.subscription.plan;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A free first period. */
public record Trial(Instant start, Instant end, boolean endAnnounced) {
  private static final Duration NOTICE = Duration.ofDays(3);

  public @Nullable Instant noticeAt() {
    return endAnnounced ? null : end.minus(NOTICE);
  }

  public Trial announced() {
    return new Trial(start, end, true);
  }

  public Trial endingAt(Instant time) {
    return new Trial(start, time, endAnnounced);
  }
}
