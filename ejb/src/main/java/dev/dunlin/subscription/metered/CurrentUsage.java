package dev.dunlin.subscription.metered;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.usage.UnbilledUsage;
import dev.dunlin.usage.UsageCharge;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** Reads the usage of a subscription that has not been billed yet. */
@ApplicationScoped
public class CurrentUsage {
  /** Its amounts are before discounts and tax. */
  public record SubscriptionUsage(
      String object,
      String subscriptionId,
      CurrencyCode currency,
      List<ItemUsage> items,
      long amountAtom) {}

  /** One item's period so far, or what late events have added to an earlier one. */
  public record ItemUsage(
      String subscriptionItemId,
      String priceId,
      String meterId,
      String productName,
      Instant periodStart,
      Instant periodEnd,
      long quantity,
      long amountAtom,
      boolean late) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject MeteredItems metered;
  @Inject MeteredBilling billing;
  @Inject UnbilledUsage unbilled;

  public SubscriptionUsage of(String subscriptionId) {
    Subscription subscription = entities.get(Subscription.class, subscriptionId);
    boolean isFree = subscription.isInTrialPeriod();
    List<ItemUsage> items =
        unbilled.preview(open(subscription)).stream()
            .filter(charge -> charge.item().subscriptionId().equals(subscriptionId))
            .map(charge -> view(charge, isFree))
            .toList();
    return new SubscriptionUsage(
        "subscription_usage",
        subscriptionId,
        subscription.currency(),
        items,
        Atoms.sum(items, ItemUsage::amountAtom));
  }

  private List<UnbilledUsage.Closing> open(Subscription subscription) {
    TimeRange period = subscription.cycle().period();
    boolean hasEnded = subscription.status().hasEnded();
    if (MeteredBilling.isBilled(subscription) && !hasEnded) {
      Instant end = Collections.max(List.of(period.end(), account.now().plusSeconds(1)));
      return billing.closings(subscription, end, subscription.items());
    }
    TimeRange shown = hasEnded ? period.before(period.start()) : period;
    return metered.of(subscription, subscription.items()).stream()
        .map(item -> new UnbilledUsage.Closing(item, shown, false))
        .toList();
  }

  private static ItemUsage view(UsageCharge charge, boolean isFree) {
    return new ItemUsage(
        charge.item().itemId(),
        charge.item().priceId(),
        charge.item().meterId(),
        charge.price().productName(),
        charge.range().start(),
        charge.range().end(),
        charge.quantity(),
        isFree ? 0 : charge.amountAtom(),
        charge.isLate());
  }
}
