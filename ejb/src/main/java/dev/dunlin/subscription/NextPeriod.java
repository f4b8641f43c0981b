package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.Span;
import dev.dunlin.catalog.Rate;
import dev.dunlin.catalog.Rates;
import dev.dunlin.invoice.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A period to bill, worked out without changing anything, so previews use it too.
 *
 * @param billed the part of the whole period that is billed: all of it, or what is left
 */
record NextPeriod(List<SubscriptionItem> items, BillingCalendar calendar, Span whole, Span billed) {
  /** The period from a time on, with whatever plan is arranged for it. */
  static NextPeriod of(Subscription subscription, Instant start) {
    BillingCalendar calendar = subscription.cycle().calendar();
    Optional<Plan> arranged =
        subscription.arrangements().planAfter(subscription.cycle().cyclesBilled());
    if (arranged.isPresent() && !arranged.get().interval().equals(calendar.interval())) {
      return restarting(arranged.get(), calendar.zone(), start);
    }
    return on(arranged.map(Plan::items).orElseGet(subscription::items), calendar, start);
  }

  /** A whole period of a plan, which anchors the calendar anew. */
  static NextPeriod restarting(Plan plan, ZoneId zone, Instant start) {
    return on(plan.items(), new BillingCalendar(start, zone, plan.interval()), start);
  }

  private static NextPeriod on(
      List<SubscriptionItem> items, BillingCalendar calendar, Instant start) {
    Span whole = calendar.periodAt(start);
    return new NextPeriod(items, calendar, whole, whole.from(start));
  }

  boolean isWhole() {
    return billed.equals(whole);
  }

  /** Its own lines, and the subscription's setup fees, which are for none of its time. */
  List<InvoiceLine> linesOf(Subscription subscription, Rates rates) {
    Span start = billed.before(billed.start());
    return Stream.concat(
            lines(rates, subscription.currency()).stream(),
            subscription.setupFees().stream()
                .map(fee -> wholeLine(fee, rates.of(fee.priceId()), start)))
        .toList();
  }

  /** Metered items have none: they are billed when the period is over. */
  private List<InvoiceLine> lines(Rates rates, CurrencyCode currency) {
    Prorator prorator = new Prorator(currency, null);
    return items.stream()
        .filter(item -> !rates.of(item.priceId()).isMetered())
        .map(
            item ->
                isWhole()
                    ? wholeLine(item, rates.of(item.priceId()), billed)
                    : prorator.charge(
                        "Part of a period of",
                        item,
                        rates.of(item.priceId()),
                        billed,
                        whole.seconds()))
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
