package dev.dunlin.portal;

import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import java.util.EnumSet;
import java.util.Set;

/** What the state of a subscription lets its customer do. */
final class AllowedActions {
  private AllowedActions() {}

  static Set<PortalAction> of(SubscriptionView subscription) {
    Set<PortalAction> actions = EnumSet.noneOf(PortalAction.class);
    SubscriptionStatus status = subscription.status();
    // A fixed term, or an end on a date, is an agreement with the merchant.
    if (subscription.status().hasEnded()
        || subscription.totalBillingCycles() != null
        || (subscription.cancelAt() != null && !subscription.cancelAtPeriodEnd())) {
      return actions;
    }
    if (subscription.cancelAtPeriodEnd()) {
      return EnumSet.of(PortalAction.KEEP);
    }
    actions.add(PortalAction.CANCEL);
    if (subscription.pendingChange() != null && !isChargingChange(subscription)) {
      actions.add(PortalAction.KEEP_PLAN);
    }
    if (isChargingChange(subscription) || subscription.failureCount() > 0) {
      return actions;
    }
    if (status == SubscriptionStatus.PAUSED) {
      actions.add(PortalAction.RESUME);
    } else if (subscription.pauseAtPeriodEnd()) {
      actions.add(PortalAction.UNPAUSE);
    } else if (isInGoodStanding(subscription) && subscription.schedule() == null) {
      actions.add(PortalAction.PAUSE);
      if (subscription.pendingChange() == null) {
        actions.add(PortalAction.CHANGE_PLAN);
      }
    }
    return actions;
  }

  static boolean isInGoodStanding(SubscriptionView subscription) {
    return subscription.status() == SubscriptionStatus.ACTIVE
        || subscription.status() == SubscriptionStatus.TRIALING;
  }

  static boolean isChargingChange(SubscriptionView subscription) {
    return subscription.pendingChange() != null && subscription.pendingChange().invoiceId() != null;
  }
}
