package dev.dunlin.subscription;

import dev.dunlin.calendar.Span;
import dev.dunlin.catalog.Rate;
import dev.dunlin.catalog.Rates;
import dev.dunlin.invoice.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import java.util.List;
import java.util.stream.Stream;

/** The invoice lines that bill a period in advance. */
final class PeriodLines {
  private PeriodLines() {}

  /** The period's own lines, and the subscription's setup fees, which are for none of its time. */
  static List<InvoiceLine> of(NextPeriod period, Subscription subscription, Rates rates) {
    Span start = period.billed().before(period.billed().start());
    return Stream.concat(
            recurring(period, rates, subscription.currency()).stream(),
            subscription.setupFees().stream()
                .map(fee -> wholeLine(fee, rates.of(fee.priceId()), start)))
        .toList();
  }

  /** Metered items have none: they are billed when the period is over. */
  private static List<InvoiceLine> recurring(
      NextPeriod period, Rates rates, CurrencyCode currency) {
    Prorator prorator = new Prorator(currency, null);
    return period.items().stream()
        .filter(item -> !rates.of(item.priceId()).isMetered())
        .map(
            item ->
                period.isWhole()
                    ? wholeLine(item, rates.of(item.priceId()), period.billed())
                    : prorator.charge(
                        "Part of a period of",
                        item,
                        rates.of(item.priceId()),
                        period.billed(),
                        period.whole().seconds()))
        .toList();
  }

  private static InvoiceLine wholeLine(SubscriptionItem item, Rate rate, Span span) {
    return new InvoiceLine(
        InvoiceLine.newId(),
        rate.productName(),
        rate.amountFor(item.quantity()),
        item.quantity(),
        rate.unitAmountAtom(),
        item.priceId(),
        item.id(),
        null,
        span.start(),
        span.end(),
        false,
        null);
  }
}
