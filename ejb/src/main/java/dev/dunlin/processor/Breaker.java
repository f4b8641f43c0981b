package dev.dunlin.processor;

import java.time.Duration;

/**
 * One processor's circuit breaker. MicroProfile's own is one per method, so one processor's outage
 * would stop the calls to all others.
 */
final class Breaker {
  static final int UNANSWERED_TO_OPEN = 10;
  static final Duration OPEN_FOR = Duration.ofSeconds(5);

  private int unanswered;
  private long openedAtNanos;

  /**
   * While it is open, it lets one call through now and then, to see whether the processor is back.
   */
  synchronized boolean admits(long nowNanos) {
    if (unanswered < UNANSWERED_TO_OPEN) {
      return true;
    }
    if (nowNanos - openedAtNanos < OPEN_FOR.toNanos()) {
      return false;
    }
    openedAtNanos = nowNanos;
    return true;
  }

  synchronized void ended(boolean wasAnswered, long nowNanos) {
    unanswered = wasAnswered ? 0 : Math.min(unanswered + 1, UNANSWERED_TO_OPEN);
    openedAtNanos = nowNanos;
  }
}
