package dev.dunlin.bench.faults;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingInt;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Compares the gateway's book with what the subscribers owe and are owed, and with Dunlin's
 * records. Dunlin says only which period an entry is for; the debts and the money are known without
 * it.
 */
record BookChecks(Cluster cluster, List<Shop> shops, Book book) {
  /** A subscriber at the end of the run. */
  private record Standing(Subscriber subscriber, int month, int timesCharged) {
    boolean isSpared() {
      return subscriber.isSparedLastPeriod(month, timesCharged);
    }

    boolean hasLeft() {
      return subscriber.hasLeft(month);
    }

    int periods() {
      return subscriber.periods(month);
    }

    Stream<String> charges() {
      return subscriber.charges(month, isSpared()).stream().map(this::describe);
    }

    Stream<String> refunds() {
      return subscriber.refunds(month, isSpared()).stream().map(this::describe);
    }

    private String describe(Subscriber.Amount amount) {
      return movement(amount.amountAtom(), subscriber.token(), day(amount.period()));
    }
  }

  private static final String PERIOD = "(period_start at time zone 'UTC')::date";

  List<String> wrongCharges() {
    return differences(
        standings().flatMap(Standing::charges), movements(Book.Kind.CHARGE, charge -> charge));
  }

  List<String> wrongRefunds() {
    return differences(
        standings().flatMap(Standing::refunds), movements(Book.Kind.REFUND, book::chargeOf));
  }

  List<String> chargesAfterCancellation() {
    return standings()
        .filter(one -> one.hasLeft() && one.timesCharged() > one.periods())
        .map(
            one ->
                "%s left after %d months, and was charged %d times"
                    .formatted(one.subscriber().token(), one.periods(), one.timesCharged()))
        .toList();
  }

  List<String> movedWhileHeld() {
    return Stream.of(Book.Kind.values())
        .flatMap(kind -> book.moved(kind).stream())
        .map(Book.Entry::call)
        .filter(Book.Call::cameWhileHeld)
        .map(call -> "%s moved %d for %s".formatted(call.key(), call.amountAtom(), call.token()))
        .toList();
  }

  /** What is missing is missing from Dunlin. */
  List<String> wrongRecords() {
    List<String> expected = new ArrayList<>();
    for (Book.Entry charge : book.moved(Book.Kind.CHARGE)) {
      Book.Call call = charge.call();
      expected.add("charge %s of %d to %s".formatted(charge.id(), call.amountAtom(), call.token()));
    }
    for (Book.Entry refund : book.moved(Book.Kind.REFUND)) {
      expected.add(
          "refund %s of %d from %s"
              .formatted(refund.id(), refund.call().amountAtom(), book.chargeOf(refund).id()));
    }
    for (Standing one : standings().toList()) {
      String subscription = one.subscriber().subscriptionId();
      expected.add(subscription + (one.hasLeft() ? " CANCELLED" : " ACTIVE"));
      if (one.isSpared()) {
        expected.add("VOID invoice of %s for %s".formatted(subscription, day(one.periods() - 1)));
      }
    }
    return differences(
        expected.stream(),
        cluster
            .query(
                """
                select format('charge %s of %s to %s', charge.reference, amount_atom, token)
                from charge join payment_method on payment_method.id = payment_method_id
                where status <> 'FAILED'
                union all
                select format('refund %s of %s from %s', refund.reference, refund.amount_atom, charge.reference)
                from refund join charge on charge.id = charge_id where refund.status = 'SUCCEEDED'
                union all select format('%s refund %s', status, id) from refund where status <> 'SUCCEEDED'
                union all select id || ' ' || status from subscription
                union all select format('%s invoice of %s for %s', status, subscription_id, PERIOD)
                from invoice where status <> 'PAID'
                """
                    .replace("PERIOD", PERIOD))
            .stream());
  }

  long spared() {
    return standings().filter(Standing::isSpared).count();
  }

  void plantSecond(Book.Kind kind, boolean whileHeld) {
    book.moved(kind).stream().limit(1).forEach(entry -> book.plantAgain(entry, whileHeld));
  }

  void plantChargeAfterCancellation() {
    List<String> gone =
        standings()
            .filter(one -> one.hasLeft() && one.timesCharged() == one.periods())
            .map(one -> one.subscriber().token())
            .toList();
    book.moved(Book.Kind.CHARGE).stream()
        .filter(charge -> gone.contains(charge.call().token()))
        .limit(1)
        .forEach(charge -> book.plantAgain(charge, false));
  }

  private Stream<Standing> standings() {
    Map<String, Integer> timesCharged =
        book.moved(Book.Kind.CHARGE).stream()
            .collect(groupingBy(charge -> charge.call().token(), summingInt(charge -> 1)));
    return shops.stream()
        .flatMap(
            shop ->
                shop.subscribers().stream()
                    .map(
                        one ->
                            new Standing(
                                one, shop.months(), timesCharged.getOrDefault(one.token(), 0))));
  }

  private Stream<String> movements(Book.Kind kind, Function<Book.Entry, Book.Entry> chargeOf) {
    Map<String, String> periodByEntry =
        cluster
            .query(
                "select charge.reference || ' ' || "
                    + PERIOD
                    + " from charge join invoice on invoice.id = invoice_id where charge.status = 'SUCCEEDED' and invoice.status = 'PAID'")
            .stream()
            .map(row -> row.split(" ", 2))
            .collect(toMap(row -> row[0], row -> row[1], (one, other) -> one + " and " + other));
    return book.moved(kind).stream()
        .map(
            entry ->
                movement(
                    entry.call().amountAtom(),
                    entry.call().token(),
                    periodByEntry.getOrDefault(chargeOf.apply(entry).id(), "no paid invoice")));
  }

  private static List<String> differences(Stream<String> expected, Stream<String> found) {
    Map<String, Integer> surplus = new TreeMap<>();
    expected.forEach(one -> surplus.merge(one, -1, Integer::sum));
    found.forEach(one -> surplus.merge(one, 1, Integer::sum));
    List<String> differences = new ArrayList<>();
    surplus.forEach(
        (one, count) -> {
          for (int n = 0; n < Math.abs(count); n++) {
            differences.add(one + (count < 0 ? " is missing" : " is too much"));
          }
        });
    return differences;
  }

  private static String movement(long amountAtom, String token, String period) {
    return "%s: %d for %s".formatted(token, amountAtom, period);
  }

  private static String day(int period) {
    return Shop.startOf(period).toString().substring(0, "2030-01-01".length());
  }
}
