package dev.dunlin.subscription;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Gives a subscription a schedule of phases, or releases it from one. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ScheduleSubscription {
  @Inject SubscriptionChanges changes;
  @Inject PlanChecks checks;
  @Inject MeteredItems metered;
  @Inject SubscriptionLog log;

  /** The first phase begins with the next billed period. It replaces any earlier schedule. */
  public SubscriptionView set(String id, NewSchedule request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.requireRunning("be given a schedule");
    if (subscription.arrangements().waitingChange() != null) {
      throw Refusal.conflict(
          "has_pending_change", "The subscription has a pending plan change. Delete that first.");
    }
    return arrange(
        subscription,
        request.checked(checks, "", subscription.currency(), subscription.cycle().cyclesBilled()));
  }

  /** The subscription runs on with the items that it has. */
  public SubscriptionView release(String id) {
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.requireRunning("be released from a schedule");
    return arrange(subscription, null);
  }

  private SubscriptionView arrange(Subscription subscription, @Nullable Phases phases) {
    SubscriptionView before = subscription.view();
    subscription.arrange(arranged -> arranged.withPhases(phases));
    if (phases != null) {
      metered.requireUnbilled(subscription, subscription.itemsOfAllPlans(), "phases");
    }
    log.updated(before, subscription);
    return changes.end(subscription);
  }
}
