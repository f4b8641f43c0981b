package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.discount.Discount;
import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.Discounts;
import dev.dunlin.discount.DiscountsChanged;
import dev.dunlin.discount.coupon.Purchase;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.item.DraftTerms;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.NewSubscription;
import dev.dunlin.subscription.NextPeriod;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.PeriodLines;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.tax.TaxRateService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subscription's coupon and tax rates. */
@ApplicationScoped
public class SubscriptionPricing {
  @Inject AccountEntities entities;
  @Inject PriceService prices;
  @Inject Discounts discounts;
  @Inject TaxRateService taxRates;
  @Inject InvoicePricing pricing;
  @Inject DraftTerms draftTerms;
  @Inject SubscriptionEvents subscriptionEvents;

  /**
   * A coupon that a request asks for, and the days that it adds to a trial.
   *
   * @param approved null if there is none, and the days are then those of the customer's own coupon
   */
  public record Choice(@Nullable ApprovedCoupon approved, int trialDays) {}

  public Choice choose(
      Customer customer, NewSubscription request, Plan plan, CurrencyCode currency) {
    Purchase purchase = purchase(customer.id(), plan.items(), currency);
    ApprovedCoupon approved =
        discounts.approve(request.couponId(), request.promotionCode(), purchase).orElse(null);
    return approved == null
        ? new Choice(null, discounts.trialDaysOf(customer, requireNonNull(purchase.productIds())))
        : new Choice(approved, trialDays(approved, purchase));
  }

  /** A trial extension is not spent on a trial that is blocked. */
  public void begin(Subscription subscription, Choice choice, @Nullable List<String> rateIds) {
    subscription.taxAt(taxRates.checked(rateIds, List.of()));
    checkFits(subscription, "tax_rate_ids");
    if (choice.trialDays() > 0 && !subscription.isInTrialPeriod()) {
      return;
    }
    if (choice.approved() != null) {
      attach(subscription, choice.approved());
    } else if (choice.trialDays() > 0) {
      discounts.trialDaysUsed(entities.referred(Customer.class, subscription.customerId()));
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
      ApprovedCoupon approved =
          discounts
              .approve(changesCoupon ? wanted.couponId() : null, wanted.promotionCode(), purchase)
              .orElse(null);
      trialDays = approved == null ? 0 : trialDays(approved, purchase);
      if (trialDays == 0) {
        discounts.remove(before.discountId());
        subscription.discountWith(null);
      }
      if (approved != null) {
        attach(subscription, approved);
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
    List<List<SubscriptionItem>> plans = new ArrayList<>(List.of(subscription.items()));
    subscription.plansAhead().forEach(plan -> plans.add(plan.items()));
    BillingCalendar calendar = subscription.cycle().calendar();
    TimeRange whole = calendar.periodAt(calendar.anchor());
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

  void follow(@Observes DiscountsChanged moved) {
    entities.all(Subscription.class, moved.discounts().stream().map(Discount::ownerId).toList());
    for (Discount discount : moved.discounts()) {
      Subscription subscription = entities.referred(Subscription.class, discount.ownerId());
      SubscriptionView before = subscription.view();
      PricingTerms terms = subscription.pricing();
      subscription.discountWith(discount.isActive() ? discount : null);
      subscriptionEvents.updated(before, subscription);
      if (discount.isActive()) {
        draftTerms.follow(subscription.id(), terms, subscription.pricing());
      }
    }
  }

  private void attach(Subscription subscription, ApprovedCoupon approved) {
    Discount discount =
        discounts.attach(
            approved, subscription.customerId(), DiscountScope.SUBSCRIPTION, subscription.id());
    if (discount.isActive()) {
      subscription.discountWith(discount);
    }
  }

  private static int trialDays(ApprovedCoupon approved, Purchase purchase) {
    if (approved.trialDays() > 0
        && requireNonNull(purchase.productIds()).stream()
            .noneMatch(approved.coupon().value()::isFor)) {
      throw Refusal.invalid(approved.param(), "extends the trials of other products");
    }
    return approved.trialDays();
  }

  private Purchase purchase(
      String customerId, List<SubscriptionItem> items, CurrencyCode currency) {
    BillablePrices billablePrices = rates(items);
    return new Purchase(
        customerId,
        currency,
        Atoms.sum(items, item -> billablePrices.of(item.priceId()).inAdvance(item.quantity())),
        items.stream()
            .map(item -> entities.referred(Price.class, item.priceId()).productId())
            .toList());
  }

  private BillablePrices rates(List<SubscriptionItem> items) {
    return prices.billable(items.stream().map(SubscriptionItem::priceId).toList());
  }
}
