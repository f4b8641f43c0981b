package dev.dunlin.subscription;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A free first period. */
record Trial(Instant start, Instant end, boolean endAnnounced) {
  private static final Duration NOTICE = Duration.ofDays(3);

  @Nullable Instant noticeAt() {
    return endAnnounced ? null : end.minus(NOTICE);
  }

  Trial announced() {
    return new Trial(start, end, true);
  }

  Trial endingAt(Instant time) {
    return new Trial(start, time, endAnnounced);
  }
}
