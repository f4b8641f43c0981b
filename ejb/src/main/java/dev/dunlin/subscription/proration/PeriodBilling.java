package dev.dunlin.subscription.proration;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.tax.TaxAmount;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The invoices and pending items that bill one period. */
public record PeriodBilling(
    String periodInvoiceId,
    List<Invoice> invoices,
    List<InvoiceItem> pending,
    List<InvoiceLine> paidElsewhere) {
  /**
   * The period's lines on those of its invoices that pass a test, after any that were paid before
   * an import.
   */
  public List<InvoiceLine> invoiced(Predicate<Invoice> counts) {
    return Stream.concat(
            paidElsewhere.stream(),
            invoices.stream().filter(counts).flatMap(invoice -> linesOn(invoice).stream()))
        .toList();
  }

  /** What is billed or will be. A written-off invoice counts, since it may still be paid. */
  public List<InvoiceLine> billedOrPending() {
    return Stream.concat(standing().stream(), pendingLines().stream()).toList();
  }

  /** The period's lines on its invoices that are not void. */
  List<InvoiceLine> standing() {
    return invoiced(invoice -> invoice.status() != InvoiceStatus.VOID);
  }

  public List<InvoiceLine> pendingLines() {
    return pending.stream().map(InvoiceItem::line).toList();
  }

  /** The rates that the period was billed at. */
  public List<TaxAmount> taxRates() {
    return billedOrPending().stream().findFirst().map(InvoiceLine::taxes).orElse(List.of());
  }

  /** The invoices that hold any of the period's lines. */
  public List<Invoice> billing(Predicate<Invoice> counts) {
    return invoices.stream().filter(counts).filter(invoice -> !linesOn(invoice).isEmpty()).toList();
  }

  /** Those of the candidates that credit one of the lines. */
  public static List<InvoiceLine> creditsOf(List<InvoiceLine> lines, List<InvoiceLine> candidates) {
    Set<String> ids = lines.stream().map(InvoiceLine::id).collect(Collectors.toSet());
    return candidates.stream().filter(line -> ids.contains(line.creditedLineId())).toList();
  }

  List<InvoiceLine> linesOn(Invoice invoice) {
    boolean opensPeriod = invoice.id().equals(periodInvoiceId);
    // The opening invoice may also carry items left over from the period before.
    return invoice.lines().stream()
        .filter(line -> opensPeriod ? line.invoiceItemId() == null : line.adjusts(periodInvoiceId))
        .toList();
  }
}
