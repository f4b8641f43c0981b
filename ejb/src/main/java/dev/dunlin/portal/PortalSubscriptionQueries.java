package dev.dunlin.portal;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a customer's own subscriptions. */
@ApplicationScoped
public class PortalSubscriptionQueries {
  @Inject AccountEntities entities;
  @Inject PriceService prices;
  @Inject PortalSessionService sessions;
  @Inject SubscriptionQueries subscriptions;
  @Inject UpcomingInvoices upcomingInvoices;

  /** Another customer's does not exist. */
  public PortalSubscription get(Visitor visitor, String id) {
    SubscriptionView subscription = subscriptions.get(id);
    if (!subscription.customerId().equals(visitor.customer())) {
      throw AccountEntities.notFound(Subscription.class, id, null);
    }
    PortalSessionView session = sessions.get(visitor.link().subjectId());
    List<PortalSubscription.Choice> choices = choices(subscription, session.priceIds());
    return new PortalSubscription(
        subscription,
        plan(subscription),
        pendingPlan(subscription),
        subscription.status().hasEnded() || subscription.status() == SubscriptionStatus.INCOMPLETE
            ? List.of()
            : upcomingInvoices.all(id),
        AllowedActions.of(subscription).stream()
            .filter(action -> session.features().contains(action.feature()))
            .filter(action -> action != PortalAction.CHANGE_PLAN || !choices.isEmpty())
            .toList(),
        choices);
  }

  PricedPlan plan(SubscriptionView subscription) {
    return plan(
        subscription,
        subscription.items(),
        subscription.billingInterval(),
        subscription.billingIntervalCount());
  }

  @Nullable PricedPlan pendingPlan(SubscriptionView subscription) {
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    return change == null
        ? null
        : plan(
            subscription, change.items(), change.billingInterval(), change.billingIntervalCount());
  }

  /**
   * The main item is the one whose price the session lists, or else the only one that is not
   * metered.
   */
  private List<PortalSubscription.Choice> choices(
      SubscriptionView subscription, List<String> priceIds) {
    List<SubscriptionItem> items = subscription.items();
    BillablePrices billablePrices =
        prices.billable(
            Stream.concat(priceIds.stream(), items.stream().map(SubscriptionItem::priceId))
                .toList());
    List<SubscriptionItem> fixed =
        items.stream().filter(item -> !billablePrices.of(item.priceId()).isMetered()).toList();
    Optional<SubscriptionItem> main =
        fixed.stream()
            .filter(item -> fixed.size() == 1 || priceIds.contains(item.priceId()))
            .findFirst();
    BillingInterval current =
        new BillingInterval(subscription.billingInterval(), subscription.billingIntervalCount());
    return main.stream()
        .flatMap(
            item ->
                priceIds.stream()
                    .map(id -> entities.referred(Price.class, id))
                    .filter(
                        price ->
                            prices.get(price.id()).active()
                                && price.currency().equals(subscription.currency())
                                && (items.size() == 1 || current.equals(price.interval()))
                                && items.stream()
                                    .noneMatch(has -> has.priceId().equals(price.id())))
                    .map(price -> choice(subscription, item, price)))
        .toList();
  }

  private PortalSubscription.Choice choice(
      SubscriptionView subscription, SubscriptionItem main, Price price) {
    List<SubscriptionItem> items =
        subscription.items().stream()
            .map(
                item ->
                    item.equals(main)
                        ? new SubscriptionItem(item.id(), price.id(), item.quantity())
                        : item)
            .toList();
    BillingInterval interval = requireNonNull(price.interval());
    return new PortalSubscription.Choice(
        price.id(), main.id(), items, plan(subscription, items, interval.unit(), interval.count()));
  }

  private PricedPlan plan(
      SubscriptionView subscription, List<SubscriptionItem> items, IntervalUnit unit, int count) {
    return PricedPlan.of(
        items,
        prices.billable(items.stream().map(SubscriptionItem::priceId).toList()),
        subscription.currency(),
        new BillingInterval(unit, count));
  }
}
