package dev.dunlin.bench.faults;

import java.time.Instant;

/** What the business wants done for a subscriber, in terms that a restore does not change. */
sealed interface Order {
  Subscriber subscriber();

  /** Of one month's payment. If it is the whole price, the request names no amount. */
  record Refund(Subscriber subscriber, int period, long amountAtom) implements Order {}

  /**
   * With a refund of the unused time.
   *
   * @param month the one in which it was asked for
   * @param lastPeriod the month that {@code at} is in
   */
  record Cancellation(Subscriber subscriber, int month, int lastPeriod, Instant at)
      implements Order {
    boolean isImmediate() {
      return at.equals(Shop.clockIn(month));
    }
  }
}
