package dev.dunlin.subscription.invoicing;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.NextPeriod;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.proration.ProrationCalculator;
import java.util.List;
import java.util.stream.Stream;

/** The invoice lines that bill a period in advance. */
public final class PeriodLines {
  private PeriodLines() {}

  /** The period's own lines, and the subscription's setup fees, which are for none of its time. */
  public static List<InvoiceLine> of(
      NextPeriod period, Subscription subscription, BillablePrices billablePrices) {
    TimeRange start = period.billed().before(period.billed().start());
    return Stream.concat(
            recurring(period, billablePrices, subscription.currency()).stream(),
            subscription.setupFees().stream()
                .map(fee -> wholeLine(fee, billablePrices.of(fee.priceId()), start)))
        .toList();
  }

  /** Metered items have none: they are billed when the period is over. */
  private static List<InvoiceLine> recurring(
      NextPeriod period, BillablePrices billablePrices, CurrencyCode currency) {
    ProrationCalculator calculator = new ProrationCalculator(currency, null);
    return period.items().stream()
        .filter(item -> !billablePrices.of(item.priceId()).isMetered())
        .map(
            item ->
                period.isWhole()
                    ? wholeLine(item, billablePrices.of(item.priceId()), period.billed())
                    : calculator.charge(
                        "Part of a period of",
                        item,
                        billablePrices.of(item.priceId()),
                        period.billed(),
                        period.whole().seconds()))
        .toList();
  }

  private static InvoiceLine wholeLine(
      SubscriptionItem item, BillablePrice price, TimeRange range) {
    return new InvoiceLine(
        InvoiceLine.newId(),
        price.productName(),
        price.amountFor(item.quantity()),
        item.quantity(),
        price.unitAmountAtom(),
        item.priceId(),
        item.id(),
        null,
        range.start(),
        range.end(),
        false,
        null);
  }
}
