package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import java.util.List;

/** What is billed, and how often. */
public record Plan(
    List<SubscriptionItem> items, IntervalUnit billingInterval, int billingIntervalCount) {
  BillingInterval interval() {
    return new BillingInterval(billingInterval, billingIntervalCount);
  }
}
