package dev.dunlin.hosted;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.List;

/**
 * A subscription's items with their prices.
 *
 * @param listAtom what a period costs in advance, before discounts and tax
 */
public record PricedPlan(
    List<Item> items, CurrencyCode currency, BillingInterval interval, long listAtom) {
  /** A quantity of one price. */
  public record Item(BillablePrice price, long quantity) {}

  public static PricedPlan of(
      List<SubscriptionItem> items,
      BillablePrices prices,
      CurrencyCode currency,
      BillingInterval interval) {
    List<Item> priced =
        items.stream().map(item -> new Item(prices.of(item.priceId()), item.quantity())).toList();
    return new PricedPlan(
        priced,
        currency,
        interval,
        Atoms.sum(priced, item -> item.price().inAdvance(item.quantity())));
  }

  /**
   * One sentence for each metered price. They are worded here because a checkout quote stores them.
   */
  public List<String> usageTerms() {
    return items.stream()
        .map(Item::price)
        .filter(BillablePrice::isMetered)
        .map(
            price ->
                price.productName()
                    + ", billed for what you use: "
                    + price.pricing().describe(currency))
        .toList();
  }
}
