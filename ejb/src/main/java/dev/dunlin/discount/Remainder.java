package dev.dunlin.discount;

import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a discount. Its time counts from the first period that it discounts.
 *
 * @param uses how many more invoices or periods; null if they are not counted
 * @param endsAt no period that starts from then on is covered; null until that is known
 */
record Remainder(@Nullable Integer uses, @Nullable Instant endsAt) {
  /** The last period that it discounted stays covered to its end. */
  boolean covers(Occasion occasion) {
    boolean isInTime = endsAt == null || occasion.period().start().isBefore(endsAt);
    return isInTime && (!isSpent() || (endsAt != null && !occasion.startsPeriod()));
  }

  boolean isSpent() {
    return uses != null && uses == 0;
  }

  Remainder afterOnlyUse() {
    return new Remainder(0, null);
  }

  Remainder afterRepeat(Occasion occasion, @Nullable Integer months, ZoneId zone) {
    if (months != null && endsAt == null) {
      return new Remainder(
          null, occasion.period().start().atZone(zone).plusMonths(months).toInstant());
    }
    if (uses != null && uses > 0 && occasion.startsPeriod()) {
      return new Remainder(uses - 1, uses == 1 ? occasion.period().end() : null);
    }
    return this;
  }

  /** As it was before the invoice that last changed it. */
  Remainder undone() {
    return new Remainder(uses == null ? null : uses + 1, null);
  }
}
