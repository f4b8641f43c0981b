package dev.dunlin.subscription.change;

import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;

/** What a change needs of renewals, which depend on changes. */
public interface DueSteps {
  /** Takes every step that is due, so that a request never acts on a period that has ended. */
  void catchUp(Subscription subscription, Dispatch dispatch);
}
