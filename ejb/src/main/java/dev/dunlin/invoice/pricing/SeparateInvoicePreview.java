package dev.dunlin.invoice.pricing;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.tax.TaxAmount;
import java.util.List;

/** An invoice that will hold lines of another tax status, ahead of the one that is previewed. */
public record SeparateInvoicePreview(
    TaxExemption taxExempt,
    List<InvoiceLine> lines,
    long subtotalAmountAtom,
    long discountAmountAtom,
    long taxAmountAtom,
    List<TaxAmount> taxes,
    long totalAmountAtom,
    long balanceAppliedAtom,
    long dueAmountAtom) {

  /** Of lines that all have fixed terms. */
  public static SeparateInvoicePreview of(
      TaxExemption status, List<InvoiceLine> lines, long balance) {
    List<InvoiceLine> taxed = InvoiceTotals.taxed(lines);
    InvoiceTotals totals = InvoiceTotals.of(taxed);
    long applied = InvoiceTotals.balanceApplied(totals.total(), balance);
    return new SeparateInvoicePreview(
        status,
        taxed,
        totals.subtotal(),
        totals.discount(),
        totals.tax(),
        totals.taxes(),
        totals.total(),
        applied,
        totals.total() - applied);
  }
}
