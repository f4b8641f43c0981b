package dev.dunlin.calendar;

import java.util.Locale;

/** The length of a billing period, such as three months. */
public record BillingInterval(IntervalUnit unit, int count) {
  public BillingInterval {
    if (count < 1) {
      throw new IllegalArgumentException("An interval's count is at least 1, not " + count);
    }
  }

  /** For classing intervals by length, never for dates: a month counts as 30 days. */
  public long nominalDays() {
    return (long) unit.nominalDays * count;
  }

  @Override
  public String toString() {
    String name = unit.name().toLowerCase(Locale.ROOT);
    return count == 1 ? name : count + " " + name + "s";
  }
}
