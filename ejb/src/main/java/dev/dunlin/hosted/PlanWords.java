package dev.dunlin.hosted;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.ArrayList;
import java.util.List;

/**
 * A subscription's items as a customer reads them.
 *
 * @param listAtom what a period costs in advance, before discounts and tax
 * @param usage one sentence for each metered price
 */
public record PlanWords(
    String name, CurrencyCode currency, long listAtom, String interval, List<String> usage) {
  public static PlanWords of(
      List<SubscriptionItem> items,
      BillablePrices billablePrices,
      CurrencyCode currency,
      IntervalUnit unit,
      int count) {
    List<String> names = new ArrayList<>();
    List<String> usage = new ArrayList<>();
    long listAtom = 0;
    for (SubscriptionItem item : items) {
      BillablePrice price = billablePrices.of(item.priceId());
      names.add(
          price.productName()
              + (item.quantity() > 1 && !price.isMetered() ? " × " + item.quantity() : ""));
      if (price.isMetered()) {
        usage.add(
            price.productName()
                + ", billed for what you use: "
                + price.pricing().describe(currency));
      } else {
        listAtom = Atoms.plus(listAtom, price.amountFor(item.quantity()));
      }
    }
    return new PlanWords(
        String.join(", ", names),
        currency,
        listAtom,
        new BillingInterval(unit, count).toString(),
        usage);
  }

  public String price() {
    return new AmountFormat(currency).brief(listAtom) + " every " + interval;
  }
}
