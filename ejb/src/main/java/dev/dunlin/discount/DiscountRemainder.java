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
record DiscountRemainder(@Nullable Integer uses, @Nullable Instant endsAt) {
  /** The last period that it discounted stays covered to its end. */
  boolean covers(DiscountPeriod period) {
    boolean isInTime = endsAt == null || period.period().start().isBefore(endsAt);
    return isInTime && (!isSpent() || (endsAt != null && !period.startsPeriod()));
  }

  boolean isSpent() {
    return uses != null && uses == 0;
  }

  DiscountRemainder afterOnlyUse() {
    return new DiscountRemainder(0, null);
  }

  DiscountRemainder afterRepeat(DiscountPeriod period, @Nullable Integer months, ZoneId zone) {
    if (months != null && endsAt == null) {
      return new DiscountRemainder(
          null, period.period().start().atZone(zone).plusMonths(months).toInstant());
    }
    if (uses != null && uses > 0 && period.startsPeriod()) {
      return new DiscountRemainder(uses - 1, uses == 1 ? period.period().end() : null);
    }
    return this;
  }

  /** As it was before the invoice that last changed it. */
  DiscountRemainder undone() {
    return new DiscountRemainder(uses == null ? null : uses + 1, null);
  }
}
