package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps prorations that are not billed yet true to what becomes of their period. */
@ApplicationScoped
public class PendingProrations {
  @Inject Prorations prorations;
  @Inject InvoiceItemService items;

  /** They were worked out from lines that are no longer billed, so they go too. */
  public void dropAfterVoiding(Subscription subscription, Invoice voided) {
    String periodInvoiceId =
        voided.reason().opensPeriod() ? voided.id() : subscription.cycle().invoiceId();
    if (periodInvoiceId != null
        && (voided.reason().opensPeriod()
            || voided.lines().stream().anyMatch(line -> line.adjusts(periodInvoiceId)))) {
      prorations.billingOf(subscription, periodInvoiceId).pending().forEach(items::remove);
    }
  }

  /** For a period that a new one cuts short: only the time before that is billed or credited. */
  public void cutAt(Subscription subscription, Instant end) {
    ProrationCalculator calculator =
        new ProrationCalculator(subscription.currency(), subscription.cycle().invoiceId());
    List<InvoiceItem> cut =
        ofCurrentPeriod(subscription).stream()
            .filter(item -> BilledTime.rangeOf(item.line()).end().isAfter(end))
            .toList();
    cut.forEach(items::remove);
    items.defer(
        subscription.customerId(),
        subscription.id(),
        subscription.currency(),
        cut.stream()
            .map(item -> calculator.until(item.line(), end))
            .filter(line -> line.amountAtom() != 0)
            .toList());
  }

  /** Time that was added to the period, and has not begun, is not billed to someone who leaves. */
  public void dropTimeNotBegun(Subscription subscription, Instant at) {
    List<InvoiceItem> pending = ofCurrentPeriod(subscription);
    Set<String> unbegun =
        pending.stream()
            .map(InvoiceItem::line)
            .filter(line -> line.amountAtom() > 0 && BilledTime.rangeOf(line).start().isAfter(at))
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

  private List<InvoiceItem> ofCurrentPeriod(Subscription subscription) {
    String periodInvoiceId = subscription.cycle().invoiceId();
    return periodInvoiceId == null
        ? List.of()
        : prorations.billingOf(subscription, periodInvoiceId).pending();
  }
}
