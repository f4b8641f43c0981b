package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;

/** Records a subscription's events, and keeps its due work in step with its state. */
@ApplicationScoped
public class SubscriptionLog {
  @Inject EventLog events;
  @Inject DueWork dueWork;

  /** A change of status or items is also an update, for clients that listen to nothing else. */
  void record(EventType type, SubscriptionView before, Subscription subscription) {
    SubscriptionView after = subscription.view();
    events.changed(
        type,
        before,
        after,
        type == EventType.SUBSCRIPTION_CANCELLED
            ? Map.of("reason", requireNonNull(after.cancellationReason()))
            : Map.of());
    if (type != EventType.SUBSCRIPTION_CANCELLED
        && (before.status() != after.status() || !before.items().equals(after.items()))) {
      events.changed(EventType.SUBSCRIPTION_UPDATED, before, after);
    }
  }

  /** For a new plan that came with another change, whose event has reported the update. */
  void planChanged(SubscriptionView before, Subscription subscription) {
    events.changed(EventType.SUBSCRIPTION_PLAN_CHANGED, before, subscription.view());
  }

  void updated(SubscriptionView before, Subscription subscription) {
    events.changedIfDifferent(EventType.SUBSCRIPTION_UPDATED, before, subscription.view());
  }

  void schedule(Subscription subscription) {
    dueWork.set(
        SubscriptionWork.KIND,
        subscription.id(),
        subscription.customerId(),
        Agenda.next(subscription).map(Agenda.Step::at).orElse(null));
  }
}
