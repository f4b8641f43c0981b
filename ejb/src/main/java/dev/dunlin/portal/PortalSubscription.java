package dev.dunlin.portal;

import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscription, and what its customer can do with it.
 *
 * @param pendingPlan the plan that it is about to change to
 * @param upcoming empty until its first invoice is paid
 * @param choices the plans that it can change to
 */
public record PortalSubscription(
    SubscriptionView view,
    PricedPlan plan,
    @Nullable PricedPlan pendingPlan,
    List<UpcomingInvoice> upcoming,
    List<PortalAction> actions,
    List<Choice> choices) {
  /** Another price for the subscription's main item. */
  public record Choice(
      String priceId, String itemId, List<SubscriptionItem> items, PricedPlan plan) {}

  /** What has been paid for is used up first. Otherwise there is nothing to wait for. */
  boolean cancelsAtPeriodEnd() {
    return AllowedActions.isInGoodStanding(view);
  }
}
