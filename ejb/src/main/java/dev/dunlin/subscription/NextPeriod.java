package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * A period to bill, worked out without changing anything, so previews use it too.
 *
 * @param billed the part of the whole period that is billed: all of it, or what is left
 */
public record NextPeriod(
    List<SubscriptionItem> items, BillingCalendar calendar, TimeRange whole, TimeRange billed) {
  /** The period from a time on, with any plan that is to begin with it. */
  public static NextPeriod of(Subscription subscription, Instant start) {
    BillingCalendar calendar = subscription.cycle().calendar();
    Optional<Plan> nextPlan = subscription.nextPlan();
    if (nextPlan.isPresent() && !nextPlan.get().interval().equals(calendar.interval())) {
      return restarting(nextPlan.get(), calendar.zone(), start);
    }
    return on(nextPlan.map(Plan::items).orElseGet(subscription::items), calendar, start);
  }

  /** A whole period of a plan, which anchors the calendar anew. */
  public static NextPeriod restarting(Plan plan, ZoneId zone, Instant start) {
    return on(plan.items(), new BillingCalendar(start, zone, plan.interval()), start);
  }

  private static NextPeriod on(
      List<SubscriptionItem> items, BillingCalendar calendar, Instant start) {
    TimeRange whole = calendar.periodAt(start);
    return new NextPeriod(items, calendar, whole, whole.from(start));
  }

  public boolean isWhole() {
    return billed.equals(whole);
  }
}
