package dev.dunlin.subscription.adoption;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.discount.DiscountAdopter;
import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.Discounts;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.NextPeriod;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.invoicing.PeriodLines;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.metered.MeteredItems;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes over running subscriptions from another system. The period that was billed there gets no
 * invoice; its lines are kept on the subscription, so that a change within it is prorated as usual.
 */
@ApplicationScoped
public class SubscriptionAdopter {
  /** When a subscription is next invoiced, and for what before discounts, tax and usage. */
  public record NextInvoice(Instant at, CurrencyCode currency, long subtotalAtom) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject UpcomingInvoices upcomingInvoices;
  @Inject SubscriptionInvoices invoices;
  @Inject InvoicePricing pricing;
  @Inject MeteredItems metered;
  @Inject Discounts discounts;
  @Inject DiscountAdopter adoptedDiscounts;

  /**
   * Stores nothing, and refuses what could not be billed. Empty if, as things stand, it will not be
   * invoiced.
   *
   * @throws AmountTooLarge if a period would cost too much
   */
  public Optional<NextInvoice> check(
      Adoption adoption, @Nullable String customerId, BillablePrices billablePrices) {
    Subscription subscription = build(adoption, requireNonNullElse(customerId, ""));
    List<SubscriptionItem> ofMeters =
        subscription.items().stream()
            .filter(item -> billablePrices.of(item.priceId()).isMetered())
            .toList();
    if (ofMeters.size() > metered.meterIds(ofMeters).size()
        || ofMeters.stream().anyMatch(item -> item.quantity() != 1)) {
      throw Refusal.invalid(
          "A metered price", "must have a quantity of 1, and a meter that no other item has");
    }
    metered.requireUnbilled(subscription, ofMeters, "The price");
    requireBillablePeriod(adoption, subscription, billablePrices);
    return NextStep.nextInvoiceAt(subscription)
        .map(
            at ->
                new NextInvoice(
                    at,
                    adoption.currency(),
                    Atoms.sum(
                        PeriodLines.of(
                            NextPeriod.of(subscription, at), subscription, billablePrices),
                        InvoiceLine::amountAtom)));
  }

  /** Hold the customer's lock. It runs no query, and returns the subscription's id. */
  public String adopt(
      Adoption adoption,
      String customerId,
      @Nullable String paymentMethodId,
      BillablePrices billablePrices) {
    Customer customer = entities.referred(Customer.class, customerId);
    Subscription subscription = entities.add(build(adoption, customerId));
    // Left to follow the customer's default, it also follows a new card.
    String ownMethodId =
        Objects.equals(paymentMethodId, customer.defaultPaymentMethodId()) ? null : paymentMethodId;
    subscription.collectBy(
        PaymentTerms.of(adoption.terms().method(), adoption.terms().netD(), ownMethodId));
    subscription.describe(adoption.description(), adoption.metadata());
    subscription.taxAt(adoption.taxRateIds());
    if (adoption.approved() != null) {
      subscription.discountWith(
          discounts.attach(
              adoption.approved(), customerId, DiscountScope.SUBSCRIPTION, subscription.id()));
    }
    if (adoption.isBilled() && adoption.isPaid()) {
      String couponId =
          adoptedDiscounts
              .runningCouponId(
                  adoption.approved() == null ? customer.couponId() : subscription.couponId())
              .orElse(null);
      List<InvoiceLine> lines =
          PeriodLines.of(running(adoption, subscription.items()), subscription, billablePrices);
      subscription
          .cycle()
          .paidElsewhere(
              pricing.quote(lines, couponId, adoption.taxRateIds(), customer.taxExempt()));
      subscription.paid(adoption.period(), true);
    }
    upcomingInvoices.planNotice(subscription);
    events.created(EventType.SUBSCRIPTION_CREATED, subscription.view());
    subscriptionEvents.schedule(subscription);
    return subscription.id();
  }

  /** What the next invoice of each comes to, by id, for those that will have one. */
  public Map<String, Long> nextTotals(List<String> subscriptionIds) {
    List<Subscription> subscriptions =
        subscriptionIds.stream().map(id -> entities.referred(Subscription.class, id)).toList();
    SubscriptionInvoices.Inputs inputs = invoices.inputs(subscriptions);
    SubscriptionInvoices.PreviewInputs previewInputs = invoices.previewInputs(subscriptions);
    Map<String, Long> totals = new HashMap<>();
    for (Subscription subscription : subscriptions) {
      NextStep.nextInvoiceAt(subscription)
          .ifPresent(
              at ->
                  totals.put(
                      subscription.id(),
                      invoices.preview(subscription, at, inputs, previewInputs).totalAmountAtom()));
    }
    return totals;
  }

  /** Pricing a whole period is what refuses one that costs too much. */
  private void requireBillablePeriod(
      Adoption adoption, Subscription subscription, BillablePrices billablePrices) {
    TimeRange whole = adoption.calendar().periodAt(adoption.period().end());
    List<InvoiceLine> lines =
        PeriodLines.of(
            new NextPeriod(subscription.items(), adoption.calendar(), whole, whole),
            subscription,
            billablePrices);
    String couponId =
        adoption.approved() == null ? null : adoptedDiscounts.couponId(adoption.approved());
    InvoiceTotals.of(pricing.quote(lines, couponId, adoption.taxRateIds(), TaxExemption.NONE));
  }

  private Subscription build(Adoption adoption, String customerId) {
    List<SubscriptionItem> items =
        adoption.items().stream()
            .map(item -> SubscriptionItem.of(item.priceId(), item.quantity()))
            .toList();
    BillingCycle cycle =
        new BillingCycle(
            adoption.calendar(),
            adoption.status() == SubscriptionStatus.SCHEDULED
                ? adoption.period()
                : new TimeRange(adoption.startedAt(), adoption.period().end()));
    Subscription subscription =
        new Subscription(account.stamp(), customerId, adoption.currency(), items, cycle, null);
    subscription.replan(none -> adoption.plannedChanges(account.now()));
    if (adoption.status() != SubscriptionStatus.SCHEDULED) {
      cycle.adopt(
          subscription.id(),
          adoption.period(),
          adoption.isBilled() ? running(adoption, items).whole() : null);
      subscription.moveTo(
          adoption.isBilled() ? SubscriptionStatus.ACTIVE : SubscriptionStatus.TRIALING);
      if (subscription.status() != adoption.status()) {
        subscription.moveTo(adoption.status());
      }
    }
    return subscription;
  }

  /** A period that is longer than its interval is taken to have cost one interval's price. */
  private static NextPeriod running(Adoption adoption, List<SubscriptionItem> items) {
    TimeRange period = adoption.period();
    TimeRange whole = adoption.calendar().periodAt(period.end().minusSeconds(1));
    return new NextPeriod(
        items, adoption.calendar(), period.seconds() > whole.seconds() ? period : whole, period);
  }
}
