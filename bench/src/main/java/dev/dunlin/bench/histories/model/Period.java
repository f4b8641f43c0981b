package dev.dunlin.bench.histories.model;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One billed period, and what the customer owes for each moment of it. */
public final class Period {
  /** What becomes of the money for the time after a period's early end. */
  public enum Rest {
    KEPT,
    GIVEN_BACK,
    ALL_GIVEN_BACK
  }

  /** Time that is owed at a rate. It has no product once its item was removed without credit. */
  private record Stretch(@Nullable Product product, long rate, Instant from, Instant to) {}

  public final Instant start;
  public final long wholeSeconds;

  /** Whether the clock opened it on time, so that the customer could be told beforehand. */
  public final boolean isAutomatic;

  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Stretch> givenUp = new ArrayList<>();
  private final List<Plan> plans = new ArrayList<>();
  private Instant billedUntil;
  private Instant usedUntil;
  private Rest rest = Rest.KEPT;
  private boolean isExact = true;

  Period(Plan plan, Instant start, Instant end, long wholeSeconds, boolean isAutomatic) {
    this.start = start;
    this.wholeSeconds = wholeSeconds;
    this.isAutomatic = isAutomatic;
    billedUntil = end;
    usedUntil = end;
    plans.add(plan);
    plan.items().values().forEach(item -> owe(item, start, end));
  }

  void change(Product product, Plan after, Instant at, boolean prorates) {
    Item item = after.get(product);
    plans.add(after);
    if (prorates) {
      stretches.stream()
          .filter(old -> old.product() == product && old.to().isAfter(billedUntil))
          .forEach(old -> givenUp.add(new Stretch(product, old.rate(), billedUntil, old.to())));
      cut(stretch -> stretch.product() == product, at);
      Optional.ofNullable(item).ifPresent(held -> owe(held, at, billedUntil));
    } else if (item == null) {
      stretches.replaceAll(
          old ->
              old.product() == product ? new Stretch(null, old.rate(), old.from(), old.to()) : old);
    }
  }

  void moveEnd(Plan held, Instant end, boolean prorates) {
    if (!prorates) {
      isExact = false;
    } else if (end.isAfter(billedUntil)) {
      held.items().values().forEach(item -> owe(item, billedUntil, end));
    } else {
      cut(stretch -> true, end);
    }
    billedUntil = end;
    usedUntil = end;
  }

  void endEarly(Instant at, Rest what) {
    usedUntil = at.isBefore(usedUntil) ? at : usedUntil;
    rest = what;
  }

  public long owedRateAt(Instant moment) {
    return rateAt(moment, stretches);
  }

  /** Of time that was taken off without proration, and whose item was replaced afterwards. */
  public long givenUpRateAt(Instant moment) {
    return rateAt(moment, givenUp);
  }

  private static long rateAt(Instant moment, List<Stretch> some) {
    return some.stream()
        .filter(stretch -> !stretch.from().isAfter(moment) && stretch.to().isAfter(moment))
        .mapToLong(Stretch::rate)
        .sum();
  }

  /** What the time that was used costs, before any discount or tax. */
  public long usedAtoms() {
    long atomSeconds = 0;
    for (Stretch stretch : stretches) {
      Instant to = stretch.to().isBefore(usedUntil) ? stretch.to() : usedUntil;
      atomSeconds += stretch.rate() * Math.max(0, Duration.between(stretch.from(), to).toSeconds());
    }
    return atomSeconds / wholeSeconds;
  }

  /** The moments at which what is owed changes. */
  public Stream<Instant> turns() {
    return stretches.stream().flatMap(stretch -> Stream.of(stretch.from(), stretch.to()));
  }

  /** The dearest item of each product, together with all that were removed without credit. */
  public long highestRate() {
    long rate = stretches.stream().filter(s -> s.product() == null).mapToLong(Stretch::rate).sum();
    for (Product product : Product.values()) {
      rate +=
          plans.stream()
              .map(plan -> plan.get(product))
              .filter(Objects::nonNull)
              .mapToLong(Item::rate)
              .max()
              .orElse(0);
    }
    return rate;
  }

  /** Whether the customer had just this at some time in the period. Null stands for no item. */
  public boolean hasHeld(Product product, @Nullable Item item) {
    return plans.stream().anyMatch(plan -> Objects.equals(plan.get(product), item));
  }

  public boolean hasRemovedWithoutCredit() {
    return stretches.stream().anyMatch(stretch -> stretch.product() == null);
  }

  /** False once its end has moved without proration, which gives or takes time for nothing. */
  public boolean isExact() {
    return isExact;
  }

  public Instant billedUntil() {
    return billedUntil;
  }

  public Instant usedUntil() {
    return usedUntil;
  }

  public Rest rest() {
    return rest;
  }

  private void owe(Item item, Instant from, Instant to) {
    stretches.add(new Stretch(item.price().product, item.rate(), from, to));
  }

  private void cut(Predicate<Stretch> which, Instant at) {
    stretches.replaceAll(
        old ->
            which.test(old) && old.to().isAfter(at)
                ? new Stretch(old.product(), old.rate(), old.from(), at)
                : old);
  }
}
