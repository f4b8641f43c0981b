package dev.dunlin.web.transport;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How long a client may still keep a thread waiting. Waiting spends it, and bytes earn it back. */
final class Allowance {
  static final int LEAST_BYTES_A_SECOND = 1000;

  private final long mostNanos;
  private final long nanosForAByte;
  private long leftNanos;

  private Allowance(Duration most, long nanosForAByte) {
    this.mostNanos = most.toNanos();
    this.nanosForAByte = nanosForAByte;
    this.leftNanos = mostNanos;
  }

  /** For a transfer of any length that keeps up the least rate. A fast start buys no long pause. */
  static Allowance atLeastRate(Duration longestPause) {
    return new Allowance(longestPause, TimeUnit.SECONDS.toNanos(1) / LEAST_BYTES_A_SECOND);
  }

  static Allowance inAll(Duration time) {
    return new Allowance(time, 0);
  }

  void spend(long waitedNanos, int bytes) {
    leftNanos = Math.min(mostNanos, leftNanos - waitedNanos + bytes * nanosForAByte);
  }

  Duration left() {
    return Duration.ofNanos(leftNanos);
  }

  boolean isUsedUp() {
    return leftNanos <= 0;
  }
}
