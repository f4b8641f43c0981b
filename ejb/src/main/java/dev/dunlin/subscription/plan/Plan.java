package dev.dunlin.subscription.plan;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import java.util.List;

/** What is billed, and how often. */
public record Plan(
    List<SubscriptionItem> items, IntervalUnit billingInterval, int billingIntervalCount) {
  public BillingInterval interval() {
    return new BillingInterval(billingInterval, billingIntervalCount);
  }
}
