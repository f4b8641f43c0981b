package dev.dunlin.subscription;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLine;
import java.util.List;

/** What a change has done with money. */
record Effects(List<InvoiceLine> prorations, List<Invoice> invoices, long refundAtom) {
  static final Effects NONE = new Effects(List.of(), List.of(), 0);

  static Effects of(Invoice invoice) {
    return new Effects(
        invoice.lines().stream().filter(InvoiceLine::proration).toList(), List.of(invoice), 0);
  }
}
