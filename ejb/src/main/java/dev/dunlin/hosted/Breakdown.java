package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.document.DocumentContent;
import dev.dunlin.invoice.document.InvoiceContent;
import dev.dunlin.money.AmountFormat;
import java.util.List;

/**
 * The lines and adjustments of an invoice that a customer is about to agree to, written out. A
 * checkout quote stores it, words included.
 */
public record Breakdown(List<Entry> entries, List<DocumentContent.Total> adjustments) {
  /** One line. */
  public record Entry(String description, long quantity, String amount) {}

  /** A page has a line of its own for what is due, and a subtotal alone would only repeat it. */
  public static Breakdown of(InvoiceDocument document) {
    InvoiceView invoice = document.invoice();
    AmountFormat amounts = new AmountFormat(requireNonNull(invoice.currency()));
    List<DocumentContent.Total> steps =
        InvoiceContent.of(document).totals().stream().filter(total -> !total.isStrong()).toList();
    return new Breakdown(
        invoice.lines().stream()
            .map(
                line ->
                    new Entry(
                        line.description(), line.quantity(), amounts.brief(line.amountAtom())))
            .toList(),
        steps.size() == 1 ? List.of() : steps);
  }

  /** What the customer is asked for, whether or not it has been charged yet. */
  public static long dueAtom(InvoiceView invoice) {
    return invoice.totalAmountAtom() - invoice.balanceAppliedAtom();
  }
}
