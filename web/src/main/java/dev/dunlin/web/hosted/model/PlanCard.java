package dev.dunlin.web.hosted.model;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.portal.PortalSubscription;
import dev.dunlin.subscription.SubscriptionView;
import java.util.List;

/**
 * A subscription as its customer reads it.
 *
 * @param news what happens to it next, in sentences
 * @param choices the plans that it can change to
 */
public record PlanCard(
    SubscriptionView subscription,
    PlanWords plan,
    List<String> news,
    List<ActionButton> buttons,
    List<Choice> choices) {
  /** Another price for the subscription's main item. */
  public record Choice(String priceId, PlanWords plan) {}

  public static PlanCard of(PortalSubscription subscription, Visitor visitor) {
    return new PlanCard(
        subscription.view(),
        PlanWords.of(subscription.plan()),
        SubscriptionNews.of(subscription, visitor),
        subscription.actions().stream().map(ActionButton::new).toList(),
        subscription.choices().stream()
            .map(choice -> new Choice(choice.priceId(), PlanWords.of(choice.plan())))
            .toList());
  }
}
