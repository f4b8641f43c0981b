package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.Span;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * A period to bill, worked out without changing anything, so previews use it too.
 *
 * @param billed the part of the whole period that is billed: all of it, or what is left
 */
record NextPeriod(List<SubscriptionItem> items, BillingCalendar calendar, Span whole, Span billed) {
  /** The period from a time on, with whatever plan is arranged for it. */
  static NextPeriod of(Subscription subscription, Instant start) {
    BillingCalendar calendar = subscription.cycle().calendar();
    Optional<Plan> arranged =
        subscription.arrangements().planAfter(subscription.cycle().cyclesBilled());
    if (arranged.isPresent() && !arranged.get().interval().equals(calendar.interval())) {
      return restarting(arranged.get(), calendar.zone(), start);
    }
    return on(arranged.map(Plan::items).orElseGet(subscription::items), calendar, start);
  }

  /** A whole period of a plan, which anchors the calendar anew. */
  static NextPeriod restarting(Plan plan, ZoneId zone, Instant start) {
    return on(plan.items(), new BillingCalendar(start, zone, plan.interval()), start);
  }

  private static NextPeriod on(
      List<SubscriptionItem> items, BillingCalendar calendar, Instant start) {
    Span whole = calendar.periodAt(start);
    return new NextPeriod(items, calendar, whole, whole.from(start));
  }

  boolean isWhole() {
    return billed.equals(whole);
  }
}
