package dev.dunlin.portal;

import dev.dunlin.hosted.PlanWords;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.List;

/**
 * A subscription as its customer sees it.
 *
 * @param news what happens to it next, in sentences
 * @param choices the plans that it can change to
 */
public record PlanCard(
    SubscriptionView subscription,
    PlanWords plan,
    List<String> news,
    List<PortalAction> actions,
    List<Choice> choices) {
  /** Another price for the subscription's main item. */
  public record Choice(
      String priceId, String itemId, List<SubscriptionItem> items, PlanWords plan) {}

  /** What has been paid for is used up first. Otherwise there is nothing to wait for. */
  public boolean cancelsAtPeriodEnd() {
    return AllowedActions.isInGoodStanding(subscription);
  }
}
