package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Keeps prorations that are not billed yet true to what becomes of their period. */
@ApplicationScoped
public class PendingProrations {
  @Inject Prorations prorations;
  @Inject InvoiceItemService items;

  /** For a period that a new one cuts short: only the time before that is billed or credited. */
  public void cutAt(Subscription subscription, Instant end) {
    cut(subscription, ofCurrentPeriod(subscription), end);
  }

  /**
   * For a cancellation that refunds. The prorations of an item that an unpaid invoice bills credit
   * time that was never paid for, so they are cut short and left to wait for that invoice.
   *
   * @return the other pending lines
   */
  public List<InvoiceLine> setAsideUnpaid(
      Subscription subscription, PeriodBilling billing, Instant at) {
    Set<String> unpaidItemIds =
        billing
            .billing(
                invoice ->
                    invoice.status() != InvoiceStatus.PAID
                        && invoice.status() != InvoiceStatus.VOID)
            .stream()
            .filter(
                invoice ->
                    invoice.id().equals(billing.periodInvoiceId())
                        || charges(invoice, billing.periodInvoiceId()))
            .flatMap(invoice -> billing.linesOn(invoice).stream())
            .map(InvoiceLine::subscriptionItemId)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    if (billing.pendingLines().stream()
        .noneMatch(line -> unpaidItemIds.contains(line.subscriptionItemId()))) {
      return billing.pendingLines();
    }
    Predicate<InvoiceLine> waits =
        line -> line.priceId() == null || unpaidItemIds.contains(line.subscriptionItemId());
    cut(
        subscription,
        billing.pending().stream().filter(item -> waits.test(item.line())).toList(),
        at);
    return billing.pendingLines().stream().filter(waits.negate()).toList();
  }

  /** Time that was added to the period, and has not begun, is not billed to someone who leaves. */
  public void dropTimeNotBegun(Subscription subscription, Instant at) {
    List<InvoiceItem> pending = ofCurrentPeriod(subscription);
    Set<String> unbegun =
        pending.stream()
            .map(InvoiceItem::line)
            .filter(line -> line.priceId() != null)
            .filter(line -> line.creditedLineId() == null && line.amountAtom() > 0)
            .filter(line -> BilledTime.rangeOf(line).start().isAfter(at))
            .map(InvoiceLine::id)
            .collect(Collectors.toSet());
    pending.stream()
        .filter(
            item ->
                unbegun.contains(item.line().id())
                    || unbegun.contains(
                        requireNonNull(item.line().prorationDetails()).creditedLineId()))
        .forEach(items::remove);
  }

  /** A line that held their credit to what is left of the period is worked out again. */
  private void cut(Subscription subscription, List<InvoiceItem> pending, Instant end) {
    List<InvoiceItem> longer =
        pending.stream()
            .filter(item -> BilledTime.rangeOf(item.line()).end().isAfter(end))
            .toList();
    if (longer.isEmpty()) {
      return;
    }
    pending.stream()
        .filter(item -> longer.contains(item) || item.line().priceId() == null)
        .forEach(items::remove);
    ProrationCalculator calculator =
        new ProrationCalculator(subscription.currency(), subscription.cycle().invoiceId());
    List<InvoiceLine> lines =
        longer.stream()
            .map(InvoiceItem::line)
            .filter(line -> line.priceId() != null)
            .map(line -> calculator.until(line, end))
            .filter(line -> line.amountAtom() != 0)
            .toList();
    items.defer(
        subscription.customerId(),
        subscription.id(),
        subscription.currency(),
        prorations.withinWhatIsKept(subscription, lines, end));
  }

  private static boolean charges(Invoice invoice, String periodInvoiceId) {
    return Atoms.sum(
            invoice.lines(), line -> line.adjusts(periodInvoiceId) ? line.totalAmountAtom() : 0)
        > 0;
  }

  private List<InvoiceItem> ofCurrentPeriod(Subscription subscription) {
    String periodInvoiceId = subscription.cycle().invoiceId();
    return periodInvoiceId == null
        ? List.of()
        : prorations.billingOf(subscription, periodInvoiceId).pending();
  }
}
