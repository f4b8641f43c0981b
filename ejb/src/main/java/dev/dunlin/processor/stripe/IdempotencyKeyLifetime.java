package dev.dunlin.processor.stripe;

import dev.dunlin.platform.WallClock;
import java.time.Duration;
import java.time.Instant;

/** Stripe may forget an idempotency key after 24 hours, and the same key then moves money again. */
final class IdempotencyKeyLifetime {
  private static final Duration SAFE = Duration.ofHours(23);
  private static final Duration OVER = Duration.ofHours(24);

  private IdempotencyKeyLifetime() {}

  static boolean maySend(Instant firstSentAt) {
    return WallClock.now().isBefore(firstSentAt.plus(SAFE));
  }

  /** The last permitted send is so long ago that nothing can still be on its way. */
  static boolean isOver(Instant firstSentAt) {
    return WallClock.now().isAfter(firstSentAt.plus(OVER));
  }
}
