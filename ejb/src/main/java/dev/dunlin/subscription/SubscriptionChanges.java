package dev.dunlin.subscription;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLine;
import dev.dunlin.invoice.InvoicePreview;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.UnitOfWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** How every request that changes a subscription begins and ends. */
@ApplicationScoped
public class SubscriptionChanges {
  @Inject CustomerLocks locks;
  @Inject DueSteps dueSteps;
  @Inject SubscriptionPricing pricing;
  @Inject SubscriptionLog log;

  /** Locks the subscription, and brings it up to the present. */
  Subscription begin(String id) {
    Subscription subscription = locks.lockOwnerOf(Subscription.class, id, null);
    dueSteps.catchUp(subscription);
    return subscription;
  }

  /** As {@link #begin}, for a change that must wait for a plan change's charge. */
  Subscription beginUnlessCharging(String id) {
    Subscription subscription = begin(id);
    if (subscription.arrangements().chargingChange() != null) {
      throw Refusal.conflict(
          "plan_change_in_flight",
          "A plan change is waiting for its charge. The subscription can be changed once that has succeeded or failed.");
    }
    return subscription;
  }

  /** Does what the change has made due at once, and schedules the rest. */
  SubscriptionView end(Subscription subscription) {
    pricing.checkFits(subscription, "items");
    dueSteps.catchUp(subscription);
    log.schedule(subscription);
    return subscription.view();
  }

  /** A preview is the real change, rolled back, so the two cannot differ. */
  ChangeAnswer end(Subscription subscription, @Nullable Boolean isPreview, Effects effects) {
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
        effects.prorations(),
        Atoms.sum(effects.prorations(), InvoiceLine::totalAmountAtom),
        effects.invoices().stream().map(InvoicePreview::of).toList(),
        Atoms.sum(effects.invoices(), Invoice::total),
        effects.refundAtom());
  }
}
