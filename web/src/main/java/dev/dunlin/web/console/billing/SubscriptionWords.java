package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.web.console.kit.Phrases;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;

/** Says in a few words what a subscription is for, and what happens to it next. */
public final class SubscriptionWords {
  private SubscriptionWords() {}

  public static String plan(List<SubscriptionItem> items, BillablePrices billablePrices) {
    SubscriptionItem first = items.get(0);
    return billablePrices.of(first.priceId()).productName()
        + (first.quantity() == 1 ? "" : " × " + Phrases.number(first.quantity()))
        + (items.size() == 1 ? "" : " and " + (items.size() - 1) + " more");
  }

  /** Before discounts and tax. */
  public static String listPrice(SubscriptionView subscription, BillablePrices billablePrices) {
    return listPrice(
        subscription.items(), subscription.currency(), interval(subscription), billablePrices);
  }

  /** The plan that it awaits, with its list price. */
  public static String pendingPlan(SubscriptionView subscription, BillablePrices billablePrices) {
    SubscriptionView.PendingChangeView change = requireNonNull(subscription.pendingChange());
    BillingInterval interval =
        new BillingInterval(change.billingInterval(), change.billingIntervalCount());
    return plan(change.items(), billablePrices)
        + ", at "
        + listPrice(change.items(), subscription.currency(), interval, billablePrices);
  }

  public static String listPrice(
      List<SubscriptionItem> items,
      CurrencyCode currency,
      BillingInterval interval,
      BillablePrices billablePrices) {
    List<SubscriptionItem> fixed =
        items.stream().filter(item -> !billablePrices.of(item.priceId()).isMetered()).toList();
    String amount =
        BillingBlocks.amount(
            Atoms.sum(fixed, item -> billablePrices.of(item.priceId()).amountFor(item.quantity())),
            currency);
    String usage = fixed.size() == items.size() ? "" : " + usage";
    return (fixed.isEmpty() ? "Usage" : amount + usage) + " / " + interval;
  }

  static BillingInterval interval(SubscriptionView subscription) {
    return new BillingInterval(subscription.billingInterval(), subscription.billingIntervalCount());
  }

  public static String next(SubscriptionView subscription, ZoneId zone) {
    if (subscription.cancelAt() != null) {
      return "Cancels " + BillingBlocks.day(subscription.cancelAt(), zone);
    }
    String periodEnd = BillingBlocks.day(subscription.currentPeriodEnd(), zone);
    if (subscription.pauseAtPeriodEnd()) {
      return "Pauses " + periodEnd;
    }
    boolean isLastCycle =
        Objects.equals(subscription.remainingBillingCycles(), 1)
            && !subscription.contractAutoRenew();
    return switch (subscription.status()) {
      case SCHEDULED -> "Starts " + BillingBlocks.day(subscription.startDate(), zone);
      case INCOMPLETE -> "Awaits its first payment";
      case INCOMPLETE_EXPIRED -> "Never paid";
      case TRIALING -> "Trial ends " + periodEnd;
      case ACTIVE, PAST_DUE -> (isLastCycle ? "Ends " : "Renews ") + periodEnd;
      case UNPAID -> "Not billed until paid";
      case PAUSED ->
          subscription.resumptionDate() == null
              ? "Paused until resumed"
              : "Resumes " + BillingBlocks.day(subscription.resumptionDate(), zone);
      case CANCELLED ->
          "Ended " + BillingBlocks.day(requireNonNull(subscription.cancelledAt()), zone);
    };
  }
}
