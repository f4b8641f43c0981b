package dev.dunlin.invoice.pdf;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.credit.CreditLine;
import dev.dunlin.invoice.credit.CreditNoteDocument;
import dev.dunlin.invoice.credit.CreditNoteView;
import dev.dunlin.money.AmountFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Words a credit note. Its parties and its footnote are those of its invoice. */
final class CreditNoteSheet {
  private final CreditNoteView note;
  private final InvoiceDocument credited;
  private final AmountFormat amounts;
  private final TaxWording taxes;

  private CreditNoteSheet(CreditNoteDocument document) {
    note = document.note();
    credited = document.credited();
    amounts = new AmountFormat(note.currency());
    taxes = new TaxWording(amounts);
  }

  static Sheet of(CreditNoteDocument document) {
    return new CreditNoteSheet(document).sheet();
  }

  private Sheet sheet() {
    Sheet invoice = InvoiceSheet.of(credited);
    Sheet.Addressee buyer = invoice.parties().get(1);
    return new Sheet(
        "Credit note",
        note.number(),
        null,
        List.of(
            new Sheet.Fact("Credit note number", note.number()),
            new Sheet.Fact("Date of issue", date(note.createdAt())),
            new Sheet.Fact("For invoice", invoice.reference()),
            new Sheet.Fact(
                "Date of invoice", date(requireNonNull(credited.invoice().finalizedAt())))),
        List.of(
            invoice.parties().get(0),
            new Sheet.Addressee("Credit to", buyer.name(), buyer.details())),
        amounts.full(note.totalAmountAtom()) + " credited",
        TaxWording.memo(credited.invoice().taxExempt(), note.memo()),
        List.of("Amount (" + note.currency() + ")"),
        note.lines().stream().map(this::row).toList(),
        totals(),
        invoice.footnote());
  }

  private Sheet.Row row(CreditLine line) {
    return new Sheet.Row(
        line.description(),
        Stream.ofNullable(taxes.note("Discount", line.discountAmountAtom(), line.taxes())).toList(),
        List.of(amounts.brief(line.amountAtom())));
  }

  private List<Sheet.Total> totals() {
    List<Sheet.Total> totals = new ArrayList<>();
    totals.add(new Sheet.Total("Subtotal", amounts.brief(note.subtotalAmountAtom()), false));
    addUnlessZero(totals, "Discount", -note.discountAmountAtom());
    totals.addAll(
        taxes.around(
            note.taxes(),
            new Sheet.Total("Total credit", amounts.full(note.totalAmountAtom()), true)));
    addUnlessZero(totals, "Taken off the amount due", note.dueReductionAmountAtom());
    addUnlessZero(totals, "Refunded", note.refundAmountAtom());
    addUnlessZero(totals, "Added to balance", note.balanceAmountAtom());
    addUnlessZero(totals, "Settled separately", note.outOfBandAmountAtom());
    return totals;
  }

  private void addUnlessZero(List<Sheet.Total> totals, String label, long atoms) {
    if (atoms != 0) {
      totals.add(new Sheet.Total(label, amounts.brief(atoms), false));
    }
  }

  private String date(Instant time) {
    return InvoiceSheet.DATE.format(time.atZone(credited.parties().timeZone()));
  }
}
