package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.Span;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.Prices;
import dev.dunlin.catalog.Rates;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.discount.Discount;
import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.Discounts;
import dev.dunlin.discount.DiscountsMoved;
import dev.dunlin.discount.Grant;
import dev.dunlin.discount.Purchase;
import dev.dunlin.invoice.DraftTerms;
import dev.dunlin.invoice.InvoiceLine;
import dev.dunlin.invoice.InvoicePricing;
import dev.dunlin.invoice.InvoiceTotals;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.tax.TaxRates;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subscription's coupon and tax rates. */
@ApplicationScoped
public class SubscriptionPricing {
  @Inject Rows rows;
  @Inject Prices prices;
  @Inject Discounts discounts;
  @Inject TaxRates taxRates;
  @Inject InvoicePricing pricing;
  @Inject DraftTerms draftTerms;
  @Inject SubscriptionLog log;

  /**
   * A coupon that a request asks for, and the days that it adds to a trial.
   *
   * @param grant null if there is none, and the days are then those of the customer's own coupon
   */
  record Choice(@Nullable Grant grant, int trialDays) {}

  Choice choose(Customer customer, NewSubscription request, Plan plan, CurrencyCode currency) {
    Purchase purchase = purchase(customer.id(), plan.items(), currency);
    Grant grant =
        discounts.grant(request.couponId(), request.promotionCode(), purchase).orElse(null);
    return grant == null
        ? new Choice(null, discounts.trialDaysOf(customer, requireNonNull(purchase.productIds())))
        : new Choice(grant, trialDays(grant, purchase));
  }

  /** A trial extension is not spent on a trial that is blocked. */
  void begin(Subscription subscription, Choice choice, @Nullable List<String> rateIds) {
    subscription.taxAt(taxRates.checked(rateIds, List.of()));
    checkFits(subscription, "tax_rate_ids");
    if (choice.trialDays() > 0 && !subscription.isInTrialPeriod()) {
      return;
    }
    if (choice.grant() != null) {
      attach(subscription, choice.grant());
    } else if (choice.trialDays() > 0) {
      discounts.trialDaysUsed(rows.referred(Customer.class, subscription.customerId()));
    }
  }

  /** Returns the days that a new coupon adds to the trial, which leaves any other coupon on. */
  int change(Subscription subscription, SubscriptionSettings wanted) {
    PricingTerms before = subscription.pricing();
    subscription.taxAt(taxRates.checked(wanted.taxRateIds(), before.taxRateIds()));
    checkFits(subscription, "tax_rate_ids");
    int trialDays = 0;
    boolean changesCoupon = !Objects.equals(wanted.couponId(), subscription.couponId());
    if (changesCoupon || (wanted.promotionCode() != null && !wanted.promotionCode().isEmpty())) {
      Purchase purchase =
          purchase(subscription.customerId(), subscription.items(), subscription.currency());
      Grant grant =
          discounts
              .grant(changesCoupon ? wanted.couponId() : null, wanted.promotionCode(), purchase)
              .orElse(null);
      trialDays = grant == null ? 0 : trialDays(grant, purchase);
      if (trialDays == 0) {
        discounts.remove(before.discountId());
        subscription.discountWith(null);
      }
      if (grant != null) {
        attach(subscription, grant);
      }
    }
    if (!before.equals(subscription.pricing())) {
      draftTerms.follow(subscription.id(), before, subscription.pricing());
    }
    return trialDays;
  }

  /** With tax on top, every plan that it has or awaits must still come to a possible amount. */
  void checkFits(Subscription subscription, String param) {
    List<String> rateIds = subscription.pricing().taxRateIds();
    if (rateIds.isEmpty()) {
      return;
    }
    Arrangements arranged = subscription.arrangements();
    List<List<SubscriptionItem>> plans = new ArrayList<>(List.of(subscription.items()));
    Optional.ofNullable(arranged.waitingChange())
        .ifPresent(change -> plans.add(change.plan().items()));
    Optional.ofNullable(arranged.phases())
        .ifPresent(all -> all.phases().forEach(phase -> plans.add(phase.plan().items())));
    BillingCalendar calendar = subscription.cycle().calendar();
    Span whole = calendar.periodAt(calendar.anchor());
    try {
      for (List<SubscriptionItem> items : plans) {
        List<InvoiceLine> lines =
            PeriodLines.of(
                new NextPeriod(items, calendar, whole, whole),
                subscription,
                rates(Stream.concat(items.stream(), subscription.setupFees().stream()).toList()));
        InvoiceTotals.of(pricing.quote(lines, null, rateIds, TaxExemption.NONE));
      }
    } catch (AmountTooLarge overflow) {
      throw Refusal.invalid(
          param, "would take a period's amount, with tax, past " + Atoms.MAX + " atoms");
    }
  }

  void follow(@Observes DiscountsMoved moved) {
    rows.all(Subscription.class, moved.discounts().stream().map(Discount::ownerId).toList());
    for (Discount discount : moved.discounts()) {
      Subscription subscription = rows.referred(Subscription.class, discount.ownerId());
      SubscriptionView before = subscription.view();
      PricingTerms terms = subscription.pricing();
      subscription.discountWith(discount.isActive() ? discount : null);
      log.updated(before, subscription);
      if (discount.isActive()) {
        draftTerms.follow(subscription.id(), terms, subscription.pricing());
      }
    }
  }

  private void attach(Subscription subscription, Grant grant) {
    Discount discount =
        discounts.attach(
            grant, subscription.customerId(), DiscountScope.SUBSCRIPTION, subscription.id());
    if (discount.isActive()) {
      subscription.discountWith(discount);
    }
  }

  private static int trialDays(Grant grant, Purchase purchase) {
    if (grant.trialDays() > 0
        && requireNonNull(purchase.productIds()).stream()
            .noneMatch(grant.coupon().offer()::isFor)) {
      throw Refusal.invalid(grant.param(), "extends the trials of other products");
    }
    return grant.trialDays();
  }

  private Purchase purchase(
      String customerId, List<SubscriptionItem> items, CurrencyCode currency) {
    Rates rates = rates(items);
    return new Purchase(
        customerId,
        currency,
        Atoms.sum(items, item -> rates.of(item.priceId()).inAdvance(item.quantity())),
        items.stream()
            .map(item -> rows.referred(Price.class, item.priceId()).productId())
            .toList());
  }

  private Rates rates(List<SubscriptionItem> items) {
    return prices.rates(items.stream().map(SubscriptionItem::priceId).toList());
  }
}
