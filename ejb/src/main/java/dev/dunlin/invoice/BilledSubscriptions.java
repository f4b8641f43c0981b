package dev.dunlin.invoice;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.money.CurrencyCode;
import java.util.List;

/** What invoices and dunning need to know of subscriptions, which depend on them. */
public interface BilledSubscriptions {
  /** Refuses one that is another customer's or has ended. */
  CurrencyCode currencyOfRunning(String subscriptionId, String customerId);

  /** Loads them in one query, for a batch that is about to ask of each. */
  void loadFor(List<Invoice> invoices);

  BillingCalendar calendar(String subscriptionId);

  /** In the order of its items. */
  List<String> priceIds(String subscriptionId);

  boolean isRunning(String subscriptionId);

  boolean isPaused(String subscriptionId);
}
