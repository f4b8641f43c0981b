package dev.dunlin.web.hosted.model;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.portal.PortalOverview;
import java.util.List;

/**
 * The portal's first page.
 *
 * @param payable what could not be collected, in each currency
 */
public record PortalScreen(PortalOverview overview, List<PlanCard> plans, String payable) {
  public static PortalScreen of(PortalOverview overview, Visitor visitor) {
    return new PortalScreen(
        overview,
        overview.subscriptions().stream()
            .map(subscription -> PlanCard.of(subscription, visitor))
            .toList(),
        ArrearsScreen.payable(overview.arrears()));
  }
}
