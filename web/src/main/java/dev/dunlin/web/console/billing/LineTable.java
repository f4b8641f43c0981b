package dev.dunlin.web.console.billing;

import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.invoice.pricing.SeparateInvoicePreview;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxAmount;
import dev.dunlin.web.console.kit.Block;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of an invoice, a credit note or a preview, and what they come to. */
public record LineTable(CurrencyCode currency, List<Entry> lines, List<Sum> sums) implements Block {
  /** A line. Its notes go beneath its description. */
  public record Entry(
      String description, List<Object> notes, @Nullable Long quantity, long atoms) {}

  /** A row beneath the lines. */
  public record Sum(String label, long atoms, boolean isMain) {}

  public static LineTable of(
      InvoiceView invoice,
      CurrencyCode currency,
      ZoneId zone,
      Function<InvoiceLine, @Nullable Object> action) {
    return of(currency, invoice.lines(), zone, action)
        .totals(
            invoice.subtotalAmountAtom(),
            invoice.discountAmountAtom(),
            invoice.taxes(),
            invoice.totalAmountAtom())
        .balance(invoice.balanceAppliedAtom())
        .unlessZero("Credit notes", -invoice.creditedDueAmountAtom())
        .unlessZero("Carried to the next invoice", -invoice.carriedAmountAtom())
        .unlessZero(
            invoice.paidOutOfBand() ? "Paid elsewhere" : "Paid",
            -invoice.paidAmountAtom() - invoice.refundedAmountAtom())
        .main("Amount due", invoice.dueAmountAtom());
  }

  public static LineTable of(InvoicePreview invoice, ZoneId zone) {
    LineTable bill =
        of(invoice.currency(), invoice.lines(), zone, line -> null)
            .totals(
                invoice.subtotalAmountAtom(),
                invoice.discountAmountAtom(),
                invoice.taxes(),
                invoice.totalAmountAtom());
    if (invoice.balanceAppliedAtom() != 0) {
      bill = bill.balance(invoice.balanceAppliedAtom()).main("Amount due", invoice.dueAmountAtom());
    }
    for (SeparateInvoicePreview separate : invoice.separateInvoices()) {
      bill =
          bill.with(
              new Sum(
                  "On a separate invoice, under an earlier tax status",
                  separate.totalAmountAtom(),
                  false));
    }
    return bill;
  }

  public static LineTable of(
      CurrencyCode currency,
      List<InvoiceLine> lines,
      ZoneId zone,
      Function<InvoiceLine, @Nullable Object> action) {
    return new LineTable(
        currency,
        lines.stream()
            .map(
                line ->
                    new Entry(
                        line.description(),
                        notes(line, zone, action.apply(line)),
                        line.quantity(),
                        line.amountAtom()))
            .toList(),
        List.of());
  }

  public LineTable totals(long subtotal, long discount, List<TaxAmount> taxes, long total) {
    LineTable bill =
        discount == 0 && taxes.isEmpty()
            ? this
            : with(new Sum("Subtotal", subtotal, false)).unlessZero("Discount", -discount);
    for (TaxAmount tax : taxes) {
      String rate = tax.name() + " " + tax.percent().toPlainString() + "%";
      bill =
          bill.with(new Sum(tax.inclusive() ? rate + ", included" : rate, tax.amountAtom(), false));
    }
    return bill.main("Total", total);
  }

  public LineTable main(String label, long atoms) {
    return with(new Sum(label, atoms, true));
  }

  public LineTable unlessZero(String label, long atoms) {
    return atoms == 0 ? this : with(new Sum(label, atoms, false));
  }

  public boolean hasQuantities() {
    return lines.stream().anyMatch(line -> line.quantity() != null);
  }

  public String format(long atoms) {
    return new AmountFormat(currency).brief(atoms);
  }

  @Override
  public String template() {
    return "billing/bill";
  }

  private LineTable balance(long applied) {
    return unlessZero(
        applied < 0 ? "Added to the customer's balance" : "From the customer's balance", -applied);
  }

  private LineTable with(Sum sum) {
    return new LineTable(currency, lines, Stream.concat(sums.stream(), Stream.of(sum)).toList());
  }

  private static List<Object> notes(InvoiceLine line, ZoneId zone, @Nullable Object action) {
    List<Object> notes = new ArrayList<>();
    if (line.periodStart() != null && line.periodEnd() != null) {
      notes.add(BillingBlocks.days(line.periodStart(), line.periodEnd(), zone));
    }
    if (line.prorationDetails() != null) {
      notes.add(line.prorationDetails().explanation());
    }
    if (line.discount() != null) {
      notes.add("Coupon: " + line.discount().name());
    }
    if (action != null) {
      notes.add(action);
    }
    return notes;
  }
}
