package dev.dunlin.subscription.change;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import java.util.List;

/** What a change has done with money. */
public record BillingResult(List<InvoiceLine> prorations, List<Invoice> invoices, long refundAtom) {
  public static final BillingResult NONE = new BillingResult(List.of(), List.of(), 0);

  public static BillingResult of(Invoice invoice) {
    return new BillingResult(
        invoice.lines().stream().filter(InvoiceLine::proration).toList(), List.of(invoice), 0);
  }
}
