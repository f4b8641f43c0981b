package dev.dunlin.portal;

import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscription, and what its customer can do with it.
 *
 * @param pendingPlan the plan that it is about to change to
 * @param nextInvoice null if it has not started or, as things stand, will not be billed again
 * @param choices the plans that it can change to
 */
public record PortalSubscription(
    SubscriptionView view,
    PricedPlan plan,
    @Nullable PricedPlan pendingPlan,
    @Nullable InvoicePreview nextInvoice,
    List<PortalAction> actions,
    List<Choice> choices) {
  /** Another price for the subscription's main item. */
  public record Choice(
      String priceId, String itemId, List<SubscriptionItem> items, PricedPlan plan) {}

  /** What has been paid for is used up first. Otherwise there is nothing to wait for. */
  public boolean cancelsAtPeriodEnd() {
    return AllowedActions.isInGoodStanding(view);
  }
}
