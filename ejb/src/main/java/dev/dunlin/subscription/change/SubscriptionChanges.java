package dev.dunlin.subscription.change;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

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
}
