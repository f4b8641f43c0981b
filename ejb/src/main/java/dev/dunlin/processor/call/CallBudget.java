package dev.dunlin.processor.call;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The time that one operation may take at a processor, over all of its calls. For an urgent one,
 * which someone waits for, the time in the queue counts too.
 */
public final class CallBudget {
  /** Billing claims only what it can send well within this. */
  private static final Duration LONGEST_BACKGROUND_WAIT = Duration.ofMinutes(20);

  private final Duration timeout;
  private final AtomicLong leftNanos;
  private final boolean isUrgent;

  public CallBudget(Duration timeout, boolean isUrgent) {
    this.timeout = timeout;
    this.leftNanos = new AtomicLong(timeout.toNanos());
    this.isUrgent = isUrgent;
  }

  boolean isUrgent() {
    return isUrgent;
  }

  Duration left() {
    return Duration.ofNanos(leftNanos.get());
  }

  boolean isSpent() {
    return left().toMillis() <= 0;
  }

  /** Whether a call now has so much less than its timeout that a sound processor may miss it. */
  boolean isShort() {
    return left().compareTo(timeout.minus(timeout.dividedBy(10))) < 0;
  }

  Duration longestWait() {
    return isUrgent ? left() : LONGEST_BACKGROUND_WAIT;
  }

  void waited(long nanos) {
    if (isUrgent) {
      spend(nanos);
    }
  }

  void spend(long nanos) {
    leftNanos.addAndGet(-nanos);
  }
}
