package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.creditnote.GiveBackCeiling;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.DiscountRedeemer;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a change in the middle of a period credits and charges. */
@ApplicationScoped
public class Prorations {
  @Inject AccountEntities entities;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceItemService invoiceItems;

  @Inject PriceService prices;
  @Inject InvoicePricing pricing;
  @Inject DiscountRedeemer discounts;
  @Inject GiveBackCeiling ceiling;

  /**
   * For each item that differs: a credit for its billed time from now on, and a charge at its new
   * rate.
   */
  public List<InvoiceLine> forItems(
      Subscription subscription, List<SubscriptionItem> after, Instant now) {
    TimeRange rest = subscription.cycle().billed().from(now);
    List<SubscriptionItem> before = subscription.items();
    if (rest.isEmpty() || before.equals(after)) {
      return List.of();
    }
    Set<String> replaced =
        before.stream()
            .filter(item -> !after.contains(item))
            .map(SubscriptionItem::id)
            .collect(Collectors.toSet());
    List<BilledTime.Held> unused =
        owed(subscription).netFrom(now).stream()
            .filter(held -> replaced.contains(held.line().subscriptionItemId()))
            .toList();
    List<InvoiceLine> lines = new ArrayList<>(credits(subscription, unused));
    lines.addAll(
        charges(
            subscription,
            "Remaining time on",
            after.stream().filter(item -> !before.contains(item)).toList(),
            item -> rest));
    return withinWhatIsKept(subscription, priced(subscription, lines, rest, unused), now);
  }

  /** A credit for the time that is cut off the period, or a charge for the time that is added. */
  public List<InvoiceLine> forNewEnd(Subscription subscription, Instant newEnd) {
    BilledTime billed = owed(subscription);
    Instant end = subscription.cycle().period().end();
    if (newEnd.isBefore(end)) {
      return withinWhatIsKept(subscription, credits(subscription, billed.netFrom(newEnd)), newEnd);
    }
    // An earlier move without proration may have left some of the added time billed already.
    List<InvoiceLine> extra =
        charges(
            subscription,
            "Extra time on",
            subscription.items(),
            item -> new TimeRange(end, newEnd).from(billed.endFor(item.id()).orElse(end)));
    return priced(subscription, extra, subscription.cycle().period(), List.of());
  }

  public List<InvoiceLine> credits(Subscription subscription, List<BilledTime.Held> unused) {
    return credits(subscription, subscription.cycle().invoiceId(), unused);
  }

  List<InvoiceLine> credits(
      Subscription subscription, @Nullable String periodInvoiceId, List<BilledTime.Held> unused) {
    BillablePrices billablePrices =
        prices.billable(
            unused.stream().map(held -> requireNonNull(held.line().priceId())).toList());
    ProrationCalculator calculator =
        new ProrationCalculator(subscription.currency(), periodInvoiceId);
    return InvoiceTotals.taxed(
        withoutZeros(
            unused.stream()
                .map(
                    held ->
                        calculator.credit(
                            held.line(),
                            billablePrices.of(requireNonNull(held.line().priceId())).productName(),
                            held.range()))));
  }

  public PeriodBilling billingOf(Subscription subscription, String periodInvoiceId) {
    List<InvoiceItem> pending =
        invoiceItems.pendingOf(subscription.customerId(), subscription.id()).remaining().stream()
            .filter(item -> item.line().adjusts(periodInvoiceId))
            .toList();
    if (periodInvoiceId.equals(subscription.id())) {
      List<Invoice> all =
          entities.list(Invoice.class, new Where().is("subscription_id", subscription.id()));
      return new PeriodBilling(
          periodInvoiceId, all, pending, subscription.cycle().linesPaidElsewhere());
    }
    return new PeriodBilling(
        periodInvoiceId,
        invoices.ofPeriod(entities.referred(Invoice.class, periodInvoiceId)),
        pending,
        List.of());
  }

  private List<InvoiceLine> priced(
      Subscription subscription,
      List<InvoiceLine> lines,
      TimeRange time,
      List<BilledTime.Held> unused) {
    long discountTakenBack =
        Atoms.sum(
            unused,
            held ->
                Atoms.share(
                    held.line().discountAmountAtom(),
                    held.range().seconds(),
                    BilledTime.rangeOf(held.line()).seconds()));
    return pricing.priceProrations(
        subscription.invoiceSpec(BillingReason.SUBSCRIPTION_UPDATE, time),
        lines,
        discountTakenBack);
  }

  /** All that is paid, owed or pending. */
  private BilledTime owed(Subscription subscription) {
    subscription.cycle().opener(entities).ifPresent(discounts::fixEarly);
    return new BilledTime(
        currentBilling(subscription).billedOrPending(), subscription.cycle().billed());
  }

  private PeriodBilling currentBilling(Subscription subscription) {
    return billingOf(subscription, requireNonNull(subscription.cycle().invoiceId()));
  }

  List<InvoiceLine> withinWhatIsKept(
      Subscription subscription, List<InvoiceLine> lines, Instant now) {
    PeriodBilling billing = currentBilling(subscription);
    return withinWhatIsKept(subscription, lines, billing.billedOrPending(), billing, now);
  }

  /** Adds a line that keeps credits, credit notes and refunds together within what was billed. */
  List<InvoiceLine> withinWhatIsKept(
      Subscription subscription,
      List<InvoiceLine> lines,
      List<InvoiceLine> billed,
      PeriodBilling billing,
      Instant now) {
    GiveBackCeiling.OfPeriod period =
        ceiling.ofPeriod(billing.periodInvoiceId(), billed, billing.billing(invoice -> true));
    long excess = -Atoms.sum(lines, InvoiceLine::totalAmountAtom) - period.left();
    if (period.givenBack() == 0 || excess <= 0) {
      return lines;
    }
    InvoiceLine offset =
        new ProrationCalculator(subscription.currency(), billing.periodInvoiceId())
            .adjustment(
                "Less what has been refunded already",
                excess,
                CreditedTime.of(lines, now).last(excess),
                billing.taxRates());
    return Stream.concat(lines.stream(), Stream.of(offset)).toList();
  }

  private List<InvoiceLine> charges(
      Subscription subscription,
      String label,
      List<SubscriptionItem> items,
      Function<SubscriptionItem, TimeRange> span) {
    BillablePrices billablePrices =
        prices.billable(items.stream().map(SubscriptionItem::priceId).toList());
    ProrationCalculator calculator =
        new ProrationCalculator(subscription.currency(), subscription.cycle().invoiceId());
    return withoutZeros(
        items.stream()
            .map(
                item ->
                    calculator.charge(
                        label,
                        item,
                        billablePrices.of(item.priceId()),
                        span.apply(item),
                        subscription.cycle().wholeSeconds())));
  }

  private static List<InvoiceLine> withoutZeros(Stream<InvoiceLine> lines) {
    return lines.filter(line -> line.amountAtom() != 0).toList();
  }
}
