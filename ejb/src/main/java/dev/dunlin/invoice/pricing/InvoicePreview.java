package dev.dunlin.invoice.pricing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An invoice that does not exist yet, so it has no id or number.
 *
 * @param separateInvoices those that are issued just before it, for lines of another tax status
 */
public record InvoicePreview(
    String object,
    String customerId,
    @Nullable String subscriptionId,
    BillingReason billingReason,
    CurrencyCode currency,
    Instant periodStart,
    Instant periodEnd,
    List<InvoiceLine> lines,
    long subtotalAmountAtom,
    long discountAmountAtom,
    long taxAmountAtom,
    List<TaxAmount> taxes,
    long totalAmountAtom,
    long balanceAppliedAtom,
    long dueAmountAtom,
    TaxExemption taxExempt,
    List<SeparateInvoicePreview> separateInvoices) {
  public static InvoicePreview of(
      InvoiceSpec spec,
      TaxExemption status,
      List<InvoiceLine> lines,
      long balance,
      List<SeparateInvoicePreview> separate) {
    InvoiceTotals totals = InvoiceTotals.of(lines);
    long applied = InvoiceTotals.balanceApplied(totals.total(), balance);
    return new InvoicePreview(
        "invoice",
        spec.customerId(),
        spec.subscriptionId(),
        spec.reason(),
        requireNonNull(spec.currency()),
        spec.period().start(),
        spec.period().end(),
        lines,
        totals.subtotal(),
        totals.discount(),
        totals.tax(),
        totals.taxes(),
        totals.total(),
        applied,
        totals.total() - applied,
        status,
        separate);
  }

  /** Of an invoice that was made in a transaction that will be rolled back. */
  public static InvoicePreview of(Invoice invoice) {
    InvoiceView made = invoice.view();
    return new InvoicePreview(
        "invoice",
        made.customerId(),
        made.subscriptionId(),
        made.billingReason(),
        invoice.currency(),
        made.periodStart(),
        made.periodEnd(),
        made.lines(),
        made.subtotalAmountAtom(),
        made.discountAmountAtom(),
        made.taxAmountAtom(),
        made.taxes(),
        made.totalAmountAtom(),
        made.balanceAppliedAtom(),
        made.totalAmountAtom() - made.balanceAppliedAtom(),
        made.taxExempt(),
        List.of());
  }
}
