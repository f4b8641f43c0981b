package dev.dunlin.subscription.renewal;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Renews, starts, ends and announces subscriptions as they fall due, a batch at a time. */
@ApplicationScoped
public class SubscriptionWork implements WorkHandler {

  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject SubscriptionLifecycle lifecycle;
  @Inject SubscriptionEvents subscriptionEvents;

  @Override
  public WorkKind kind() {
    return SubscriptionEvents.NEXT_STEP;
  }

  /** One step each. After downtime the next is due at once, so missed periods follow in order. */
  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(
        claim.context(),
        () -> {
          List<Subscription> due = locks.take(claim, Subscription.class);
          lifecycle.step(due, Dispatch.QUEUED);
          due.forEach(subscriptionEvents::schedule);
        });
    return DONE;
  }
}
