package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.NextPeriod;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.proration.PendingProrations;
import dev.dunlin.subscription.proration.UnusedTime;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;

/** Applies a plan change that restarts the period. */
@ApplicationScoped
public class ImmediatePlanChange {
  @Inject AccountEntities entities;
  @Inject SubscriptionInvoices invoices;
  @Inject InvoiceCloser closer;
  @Inject PendingProrations pendingProrations;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject MeteredBilling usage;
  @Inject UnusedTime unusedTime;

  void apply(Subscription subscription, PlanChange change, Invoice invoice, Dispatch dispatch) {
    SubscriptionView before = subscription.view();
    Instant start = requireNonNull(change.startsAt());

    // The old plan's renewal, if it is still a draft, would bill the same time again.
    Optional<Invoice> withdrawn =
        subscription
            .cycle()
            .opener(entities)
            .filter(
                opener ->
                    opener.status() == InvoiceStatus.DRAFT && !subscription.isInTrialPeriod());
    // What the change's own invoice credits is not credited again.
    UnusedTime.Credit credit =
        change.creditsUnused() ? unusedTime.from(subscription, start) : UnusedTime.Credit.NONE;
    pendingProrations.cutAt(subscription, start);
    usage.close(subscription, start, change.plan().items());
    withdrawn.ifPresent(replaced -> subscription.cycle().withdraw(replaced, start));
    invoices.enter(
        subscription,
        NextPeriod.restarting(change.plan().asked(), subscription.cycle().calendar().zone(), start),
        invoice);
    subscriptionEvents.record(EventType.SUBSCRIPTION_PLAN_CHANGED, before, subscription);
    if (subscription.status() == SubscriptionStatus.TRIALING) {
      SubscriptionView trialing = subscription.view();
      subscription.replan(
          planned -> planned.withTrial(requireNonNull(planned.trial()).endingAt(start)));
      subscription.moveTo(SubscriptionStatus.ACTIVE);
      subscriptionEvents.record(EventType.SUBSCRIPTION_ACTIVATED, trialing, subscription);
    }
    withdrawn.ifPresent(opener -> closer.markVoid(opener, dispatch));
    unusedTime.settle(subscription, credit);
  }
}
