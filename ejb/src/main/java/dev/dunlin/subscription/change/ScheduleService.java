package dev.dunlin.subscription.change;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.metered.MeteredItems;
import dev.dunlin.subscription.plan.NewSchedule;
import dev.dunlin.subscription.plan.PlanChecks;
import dev.dunlin.subscription.plan.Schedule;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Gives a subscription a schedule of phases, or releases it from one. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ScheduleService {
  @Inject SubscriptionChanges changes;
  @Inject Reviews reviews;
  @Inject ReviewedChanges reviewed;
  @Inject PlanChecks checks;
  @Inject BookedChanges bookings;
  @Inject MeteredItems metered;
  @Inject SubscriptionEvents subscriptionEvents;

  /** The first phase begins with the next billed period. It replaces any earlier schedule. */
  public SubscriptionView set(String id, NewSchedule request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.requireRunning("be given a schedule");
    if (subscription.plannedChanges().waitingChange() != null) {
      throw Refusal.conflict(
          "has_pending_change", "The subscription has a pending plan change. Delete that first.");
    }
    replace(
        subscription,
        request.checked(checks, "", subscription.currency(), subscription.cycle().cyclesBilled()));
    return changes.end(subscription);
  }

  /** The subscription runs on with the items that it has. */
  public ChangeAnswer release(String id, Previewable request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.requireRunning("be released from a schedule");
    Review review = reviews.open(subscription, request);
    replace(subscription, null);
    return reviewed.end(review, BillingResult.NONE);
  }

  private void replace(Subscription subscription, @Nullable Schedule phases) {
    SubscriptionView before = subscription.view();
    subscription.replan(planned -> planned.withPhases(phases));
    if (phases != null) {
      bookings.deriveMoves(subscription);
      metered.requireUnbilled(subscription, subscription.itemsOfAllPlans(), "phases");
    }
    subscriptionEvents.updated(before, subscription);
  }
}
