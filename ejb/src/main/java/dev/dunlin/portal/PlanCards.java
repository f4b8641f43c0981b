package dev.dunlin.portal;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.hosted.PlanWords;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.notification.Wording;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Describes a customer's own subscriptions. */
@ApplicationScoped
public class PlanCards {
  @Inject AccountEntities entities;
  @Inject PriceService prices;
  @Inject PortalSessionService sessions;
  @Inject SubscriptionQueries subscriptions;
  @Inject UpcomingInvoices upcomingInvoices;

  /** Another customer's does not exist. */
  public PlanCard get(Visitor visitor, String id) {
    SubscriptionView subscription = subscriptions.get(id);
    if (!subscription.customerId().equals(visitor.customer())) {
      throw AccountEntities.notFound(Subscription.class, id, null);
    }
    PortalSessionView session = sessions.get(visitor.link().subjectId());
    List<PlanCard.Choice> choices = choices(subscription, session.priceIds());
    return new PlanCard(
        subscription,
        words(
            subscription,
            subscription.items(),
            subscription.billingInterval(),
            subscription.billingIntervalCount()),
        news(visitor, subscription),
        AllowedActions.of(subscription).stream()
            .filter(action -> session.features().contains(action.feature()))
            .filter(action -> action != PortalAction.CHANGE_PLAN || !choices.isEmpty())
            .toList(),
        choices);
  }

  /** Empty if, as things stand, it will not be billed again. */
  Optional<String> nextInvoice(Visitor visitor, String id) {
    try {
      InvoicePreview next = upcomingInvoices.of(id);
      return Optional.of(
          "The next invoice is for "
              + Wording.amount(next.currency(), next.totalAmountAtom())
              + ", on "
              + visitor.date(next.periodStart())
              + ".");
    } catch (Refusal none) {
      return Optional.empty();
    }
  }

  /** The main item is the one whose price is on offer, or else the only one that is not metered. */
  private List<PlanCard.Choice> choices(SubscriptionView subscription, List<String> offered) {
    List<SubscriptionItem> items = subscription.items();
    BillablePrices billablePrices =
        prices.billable(
            Stream.concat(offered.stream(), items.stream().map(SubscriptionItem::priceId))
                .toList());
    List<SubscriptionItem> fixed =
        items.stream().filter(item -> !billablePrices.of(item.priceId()).isMetered()).toList();
    Optional<SubscriptionItem> main =
        fixed.stream()
            .filter(item -> fixed.size() == 1 || offered.contains(item.priceId()))
            .findFirst();
    BillingInterval current =
        new BillingInterval(subscription.billingInterval(), subscription.billingIntervalCount());
    return main.stream()
        .flatMap(
            item ->
                offered.stream()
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

  private PlanCard.Choice choice(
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
    return new PlanCard.Choice(
        price.id(),
        main.id(),
        items,
        words(subscription, items, interval.unit(), interval.count()));
  }

  private PlanWords words(
      SubscriptionView subscription, List<SubscriptionItem> items, IntervalUnit unit, int count) {
    return PlanWords.of(
        items,
        prices.billable(items.stream().map(SubscriptionItem::priceId).toList()),
        subscription.currency(),
        unit,
        count);
  }

  private List<String> news(Visitor visitor, SubscriptionView subscription) {
    List<String> news = new ArrayList<>();
    String periodEnd = visitor.date(subscription.currentPeriodEnd());
    switch (subscription.status()) {
      case SCHEDULED ->
          news.add("It starts on " + visitor.date(subscription.currentPeriodStart()) + ".");
      case TRIALING -> news.add("Your free trial ends on " + periodEnd + ".");
      case INCOMPLETE -> news.add("It starts once its first invoice is paid.");
      case UNPAID -> news.add("It is suspended until its invoices are paid.");
      case CANCELLED ->
          news.add("It ended on " + visitor.date(requireNonNull(subscription.cancelledAt())) + ".");
      case PAUSED ->
          news.add(
              subscription.failureCount() > 0
                  ? "It is paused until its invoices are paid."
                  : "It is paused" + until(visitor, subscription));
      case ACTIVE, PAST_DUE, INCOMPLETE_EXPIRED -> {}
    }
    if (subscription.status().hasEnded()) {
      return news;
    }
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    if (subscription.cancelAt() != null) {
      news.add("It ends on " + visitor.date(subscription.cancelAt()) + ".");
    } else if (subscription.pauseAtPeriodEnd()) {
      news.add("It pauses on " + periodEnd + "," + until(visitor, subscription));
    } else if (change != null) {
      PlanWords next =
          words(
              subscription,
              change.items(),
              change.billingInterval(),
              change.billingIntervalCount());
      news.add(
          "It changes to "
              + next.name()
              + ", at "
              + next.price()
              + ", "
              + (change.invoiceId() == null ? "on " + periodEnd : "once that is paid for")
              + ".");
    }
    if (subscription.status() != SubscriptionStatus.INCOMPLETE) {
      nextInvoice(visitor, subscription.id()).ifPresent(news::add);
    }
    if (subscription.totalBillingCycles() != null) {
      news.add("It has a fixed term, so contact " + visitor.seller().name() + " to change it.");
    }
    return news;
  }

  private static String until(Visitor visitor, SubscriptionView subscription) {
    return " until "
        + (subscription.resumptionDate() == null
            ? "it is resumed"
            : visitor.date(subscription.resumptionDate()))
        + ".";
  }
}
