package dev.dunlin.subscription.metered;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.Price;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.usage.MeteredItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the items that have meters, and keeps each of a customer's meters on one subscription. */
@ApplicationScoped
public class MeteredItems {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  /** No query runs for prices that the transaction has loaded. */
  List<MeteredItem> of(Subscription subscription, List<SubscriptionItem> items) {
    List<MeteredItem> metered = new ArrayList<>();
    for (SubscriptionItem item : items) {
      String meterId = meterIdOf(item);
      if (meterId != null) {
        metered.add(
            new MeteredItem(
                subscription.customerId(), subscription.id(), item.id(), item.priceId(), meterId));
      }
    }
    return metered;
  }

  public Set<String> meterIds(List<SubscriptionItem> items) {
    return items.stream().map(this::meterIdOf).filter(Objects::nonNull).collect(Collectors.toSet());
  }

  /**
   * The plan, and the subscription's metered items for whose meters it has no price. A plan with
   * another interval cannot take them along, so it is refused rather than leave usage unbilled.
   */
  public Plan keptIn(Plan plan, Subscription subscription) {
    Set<String> priced = meterIds(plan.items());
    List<SubscriptionItem> items = new ArrayList<>(plan.items());
    for (SubscriptionItem item : subscription.items()) {
      String meterId = meterIdOf(item);
      if (meterId == null || priced.contains(meterId)) {
        continue;
      }
      if (!plan.interval().equals(subscription.cycle().calendar().interval())) {
        throw Refusal.invalid(
            "items",
            "must include a price for the meter "
                + meterId
                + " that bills every "
                + plan.interval()
                + ", unless you delete the metered item first");
      }
      items.add(item);
    }
    if (items.size() > SubscriptionItem.MAX_ITEMS) {
      throw Refusal.invalid(
          "items",
          "must be at most "
              + SubscriptionItem.MAX_ITEMS
              + ", with the metered items that are kept");
    }
    return new Plan(items, plan.billingInterval(), plan.billingIntervalCount());
  }

  /** Refuses items whose usage another of the customer's subscriptions bills, or will. */
  public void requireUnbilled(
      Subscription subscription, List<SubscriptionItem> items, String param) {
    Set<String> wanted = meterIds(items);
    if (wanted.isEmpty()) {
      return;
    }
    Instant from = Collections.max(List.of(account.now(), subscription.cycle().period().start()));
    for (Subscription other :
        entities.list(
            Subscription.class, new Where().is("customer_id", subscription.customerId()))) {
      if (!other.id().equals(subscription.id())
          && !endsBy(other, from)
          && !Collections.disjoint(wanted, meterIds(other.itemsOfAllPlans()))) {
        throw Refusal.invalid(
            param, "has a meter that the customer's subscription " + other.id() + " bills already");
      }
    }
  }

  private static boolean endsBy(Subscription subscription, Instant time) {
    Cancellation planned = subscription.plannedChanges().cancellation();
    return subscription.status().hasEnded()
        || (planned != null
            && !requireNonNullElse(planned.at(), subscription.cycle().period().end())
                .isAfter(time));
  }

  private @Nullable String meterIdOf(SubscriptionItem item) {
    return entities.referred(Price.class, item.priceId()).meterId();
  }
}
