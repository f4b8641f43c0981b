package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records a subscription's events, and keeps its due work in step with its state. */
@ApplicationScoped
public class SubscriptionEvents {
  public static final WorkKind NEXT_STEP = WorkKind.billing("subscription");

  @Inject EventLog events;
  @Inject DueWork dueWork;
  @Inject CurrentAccount account;

  /** A change of status or items is also an update, for clients that listen to nothing else. */
  public void record(EventType type, SubscriptionView before, Subscription subscription) {
    SubscriptionView after = subscription.view();
    record(type, before, after, metadata(type, after));
  }

  private void record(
      EventType type, SubscriptionView before, SubscriptionView after, Map<String, ?> metadata) {
    events.changed(type, before, after, metadata);
    if (type != EventType.SUBSCRIPTION_CANCELLED
        && (before.status() != after.status() || !before.items().equals(after.items()))) {
      events.changed(EventType.SUBSCRIPTION_UPDATED, before, after);
    }
  }

  /** The camel-case names are those that receivers of the recur and throttle formats read. */
  public void paymentFailed(
      SubscriptionView before, Subscription subscription, @Nullable String code) {
    int count = subscription.failureCount();
    Map<String, Object> failure =
        Map.of(
            "reason",
            requireNonNullElse(code, "unknown"),
            "attemptCount",
            count,
            "lastAttemptAt",
            account.now().getEpochSecond());
    record(
        EventType.SUBSCRIPTION_PAYMENT_FAILED,
        before,
        subscription.view(),
        Map.of("failureCount", count, "failure", failure));
  }

  /** For a new plan that came with another change, whose event has reported the update. */
  public void planChangedIfItHas(SubscriptionView before, Subscription subscription) {
    if (!before.items().equals(subscription.items())) {
      events.changed(EventType.SUBSCRIPTION_PLAN_CHANGED, before, subscription.view());
    }
  }

  public void updated(SubscriptionView before, Subscription subscription) {
    events.changedIfDifferent(EventType.SUBSCRIPTION_UPDATED, before, subscription.view());
  }

  public void schedule(Subscription subscription) {
    dueWork.set(
        NEXT_STEP,
        subscription.id(),
        subscription.customerId(),
        NextStep.of(subscription).map(NextStep.Step::at).orElse(null));
  }

  private static Map<String, ?> metadata(EventType type, SubscriptionView after) {
    if (type == EventType.SUBSCRIPTION_PLAN_CHANGE_SCHEDULED) {
      SubscriptionView.PendingChangeView pending = requireNonNull(after.pendingChange());
      return Map.of("pending", pending, "effectiveAt", pending.effectiveAt());
    }
    return type == EventType.SUBSCRIPTION_CANCELLED
        ? Map.of("reason", requireNonNull(after.cancellationReason()))
        : Map.of();
  }
}
