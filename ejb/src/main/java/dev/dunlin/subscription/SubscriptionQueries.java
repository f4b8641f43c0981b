package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads subscriptions. */
@ApplicationScoped
public class SubscriptionQueries implements BilledSubscriptions {
  @Inject AccountEntities entities;

  public SubscriptionView get(String id) {
    return entities.get(Subscription.class, id).view();
  }

  public Page<SubscriptionView> list(
      @Nullable String customerId, @Nullable SubscriptionStatus status, PageRequest page) {
    return entities
        .page(
            Subscription.class,
            new Where().is("customer_id", customerId).is("status", status),
            page)
        .map(Subscription::view);
  }

  @Override
  public CurrencyCode currencyOfRunning(String subscriptionId, String customerId) {
    Subscription subscription = entities.get(Subscription.class, subscriptionId, "subscription_id");
    if (!subscription.customerId().equals(customerId)) {
      throw Refusal.invalid("subscription_id", "belongs to another customer");
    }
    subscription.requireRunning("be given invoice items");
    return subscription.currency();
  }

  @Override
  public void loadFor(List<Invoice> invoices) {
    entities.all(
        Subscription.class,
        invoices.stream().map(Invoice::subscriptionId).filter(Objects::nonNull).toList());
  }

  @Override
  public BillingCalendar calendar(String subscriptionId) {
    return entities.referred(Subscription.class, subscriptionId).cycle().calendar();
  }

  @Override
  public List<String> priceIds(String subscriptionId) {
    return entities.referred(Subscription.class, subscriptionId).items().stream()
        .map(SubscriptionItem::priceId)
        .toList();
  }

  @Override
  public boolean isRunning(String subscriptionId) {
    return !entities.referred(Subscription.class, subscriptionId).status().hasEnded();
  }

  @Override
  public boolean isPaused(String subscriptionId) {
    return entities.referred(Subscription.class, subscriptionId).status()
        == SubscriptionStatus.PAUSED;
  }
}
