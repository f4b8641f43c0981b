package dev.dunlin.subscription.change;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** How every change of a subscription begins and ends. The public methods are for requests. */
@ApplicationScoped
public class SubscriptionChanges {
  @Inject CustomerLocks locks;
  @Inject DueSteps dueSteps;
  @Inject UpcomingInvoices upcomingInvoices;
  @Inject SubscriptionPricing pricing;
  @Inject SubscriptionEvents subscriptionEvents;

  public Subscription begin(String id) {
    return begin(id, Dispatch.INLINE);
  }

  /** Locks the subscription, and brings it up to the present. */
  Subscription begin(String id, Dispatch dispatch) {
    Subscription subscription = locks.lockOwnerOf(Subscription.class, id, null);
    dueSteps.catchUp(subscription, dispatch);
    return subscription;
  }

  /** For a change that must wait for a plan change's charge. */
  public Subscription beginUnlessCharging(String id) {
    Subscription subscription = begin(id);
    requireNotCharging(subscription);
    return subscription;
  }

  static void requireNotCharging(Subscription subscription) {
    if (subscription.plannedChanges().chargingChange() != null) {
      throw Refusal.conflict(
          "plan_change_in_flight",
          "A plan change is waiting for its charge. The subscription can be changed once that has succeeded or failed.");
    }
  }

  public SubscriptionView end(Subscription subscription) {
    return end(subscription, Dispatch.INLINE);
  }

  /** Does what the change has made due at once, and schedules the rest. */
  SubscriptionView end(Subscription subscription, Dispatch dispatch) {
    pricing.checkFits(subscription, "items");
    // The end of a pause moves with the end of the period, and a new plan is always announced.
    if (subscription.plannedChanges().pause() != null || subscription.nextPlan().isPresent()) {
      upcomingInvoices.planNotice(subscription);
    }
    dueSteps.catchUp(subscription, dispatch);
    subscriptionEvents.schedule(subscription);
    return subscription.view();
  }

  /** A preview is the real change, rolled back, so the two cannot differ. */
  public ChangeAnswer end(
      Subscription subscription, @Nullable Boolean isPreview, BillingResult result) {
    SubscriptionView changed = end(subscription);
    if (!Boolean.TRUE.equals(isPreview)) {
      return changed;
    }
    UnitOfWork.current().discard();
    return new ChangePreview(
        "subscription_preview",
        true,
        changed,
        changed.currency(),
        result.prorations(),
        Atoms.sum(result.prorations(), InvoiceLine::totalAmountAtom),
        result.invoices().stream().map(InvoicePreview::of).toList(),
        Atoms.sum(result.invoices(), Invoice::total),
        result.refundAtom());
  }
}
