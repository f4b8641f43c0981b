package dev.dunlin.bench.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one subscriber has asked for, and so owes and is owed, worked out without Dunlin. */
final class Subscriber {
  /** An amount that should move once, for the month with that number. */
  record Amount(int period, long amountAtom) {}

  /** Always the same, so that only their idempotency keys tell two partial refunds apart. */
  private static final long PART_ATOM = 100;

  /** Late enough for the unused time and a partial refund to fit in the price together. */
  private static final int EARLIEST_PLANNED_DAY = 10;

  private static final int LATEST_PLANNED_DAY = 27;

  private final String token;
  private final String subscriptionId;
  private final long priceAtom;
  private final List<Amount> refunds = new ArrayList<>();
  private Order.@Nullable Cancellation cancellation;

  Subscriber(String token, String subscriptionId, long priceAtom) {
    this.token = token;
    this.subscriptionId = subscriptionId;
    this.priceAtom = priceAtom;
  }

  /** Their own card, by which the gateway's book tells them from the others. */
  String token() {
    return token;
  }

  String subscriptionId() {
    return subscriptionId;
  }

  boolean isLeaving() {
    return cancellation != null;
  }

  /** Makes up what they ask for in a month, when they have paid all that they owe so far. */
  List<Order> ask(int month, boolean mayLeave, SplittableRandom random) {
    int recent = Math.max(0, month - random.nextInt(2));
    return switch (random.nextInt(mayLeave && refunded(month) == 0 ? 7 : 4)) {
      case 0 -> refund(recent, priceAtom, 1);
      case 1 -> refund(recent, PART_ATOM, 2);
      case 2, 3 -> refund(recent, PART_ATOM, 1);
      case 4 -> List.of(cancel(new Order.Cancellation(this, month, month, Shop.clockIn(month))));
      case 5 -> List.of(refund(month, PART_ATOM, 1).get(0), plan(month, month, random));
      default -> List.of(plan(month, month + 1, random));
    };
  }

  /** Whether their cancellation has come by the time the clock is in that month. */
  boolean hasLeft(int month) {
    return cancellation != null && cancellation.lastPeriod() < month;
  }

  /** How many months they have been invoiced for. */
  int periods(int month) {
    return (cancellation == null ? month : Math.min(month, cancellation.lastPeriod())) + 1;
  }

  /**
   * A cancellation withdraws a charge that has not gone through, and voids its invoice. That can
   * befall only a month that was not yet paid when the cancellation was planned.
   */
  boolean isSparedLastPeriod(int month, int timesCharged) {
    return cancellation != null
        && hasLeft(month)
        && cancellation.lastPeriod() > cancellation.month()
        && timesCharged == periods(month) - 1;
  }

  List<Amount> charges(int month, boolean isSpared) {
    return IntStream.range(0, periods(month) - (isSpared ? 1 : 0))
        .mapToObj(period -> new Amount(period, priceAtom))
        .toList();
  }

  List<Amount> refunds(int month, boolean isSpared) {
    List<Amount> all = new ArrayList<>(refunds);
    if (cancellation != null && hasLeft(month) && !isSpared) {
      int last = cancellation.lastPeriod();
      long whole = Duration.between(Shop.startOf(last), Shop.startOf(last + 1)).toSeconds();
      long unused = Duration.between(cancellation.at(), Shop.startOf(last + 1)).toSeconds();
      all.add(new Amount(last, (2 * priceAtom * unused + whole) / (2 * whole)));
    }
    return all;
  }

  private List<Order> refund(int period, long amountAtom, int times) {
    List<Order> orders = new ArrayList<>();
    while (orders.size() < times && refunded(period) + amountAtom <= priceAtom) {
      refunds.add(new Amount(period, amountAtom));
      orders.add(new Order.Refund(this, period, amountAtom));
    }
    return orders;
  }

  private Order plan(int month, int lastPeriod, SplittableRandom random) {
    Duration into = Duration.ofDays(random.nextInt(EARLIEST_PLANNED_DAY, LATEST_PLANNED_DAY));
    return cancel(
        new Order.Cancellation(this, month, lastPeriod, Shop.startOf(lastPeriod).plus(into)));
  }

  private Order cancel(Order.Cancellation order) {
    cancellation = order;
    return order;
  }

  private long refunded(int period) {
    return refunds.stream()
        .filter(refund -> refund.period() == period)
        .mapToLong(Amount::amountAtom)
        .sum();
  }
}
