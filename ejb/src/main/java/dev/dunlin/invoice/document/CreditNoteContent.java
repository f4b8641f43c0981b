package dev.dunlin.invoice.document;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.creditnote.CreditLine;
import dev.dunlin.invoice.creditnote.CreditNoteDocument;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.money.AmountFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Words a credit note. Its parties and its footnote are those of its invoice. */
final class CreditNoteContent {
  private final CreditNoteView note;
  private final InvoiceDocument credited;
  private final AmountFormat amounts;
  private final TaxWording taxes;

  private CreditNoteContent(CreditNoteDocument document) {
    note = document.note();
    credited = document.credited();
    amounts = new AmountFormat(note.currency());
    taxes = new TaxWording(amounts);
  }

  static DocumentContent of(CreditNoteDocument document) {
    return new CreditNoteContent(document).content();
  }

  private DocumentContent content() {
    DocumentContent invoice = InvoiceContent.of(credited);
    DocumentContent.Addressee buyer = invoice.parties().get(1);
    return new DocumentContent(
        "Credit note",
        note.number(),
        null,
        List.of(
            new DocumentContent.Fact("Credit note number", note.number()),
            new DocumentContent.Fact("Date of issue", date(note.createdAt())),
            new DocumentContent.Fact("For invoice", invoice.reference()),
            new DocumentContent.Fact(
                "Date of invoice", date(requireNonNull(credited.invoice().finalizedAt())))),
        List.of(
            invoice.parties().get(0),
            new DocumentContent.Addressee("Credit to", buyer.name(), buyer.details())),
        amounts.full(note.totalAmountAtom()) + " credited",
        TaxWording.memo(credited.invoice().taxExempt(), note.memo()),
        List.of("Amount (" + note.currency() + ")"),
        note.lines().stream().map(this::row).toList(),
        totals(),
        invoice.footnote());
  }

  private DocumentContent.Row row(CreditLine line) {
    return new DocumentContent.Row(
        line.description(),
        Stream.ofNullable(taxes.note("Discount", line.discountAmountAtom(), line.taxes())).toList(),
        List.of(amounts.brief(line.amountAtom())));
  }

  private List<DocumentContent.Total> totals() {
    List<DocumentContent.Total> totals = new ArrayList<>();
    totals.add(
        new DocumentContent.Total("Subtotal", amounts.brief(note.subtotalAmountAtom()), false));
    addUnlessZero(totals, "Discount", -note.discountAmountAtom());
    totals.addAll(
        taxes.around(
            note.taxes(),
            new DocumentContent.Total("Total credit", amounts.full(note.totalAmountAtom()), true)));
    addUnlessZero(totals, "Taken off the amount due", note.dueReductionAmountAtom());
    addUnlessZero(totals, note.refundLabel(), note.refundAmountAtom());
    addUnlessZero(totals, "Added to balance", note.balanceAmountAtom());
    addUnlessZero(totals, "Settled separately", note.outOfBandAmountAtom());
    return totals;
  }

  private void addUnlessZero(List<DocumentContent.Total> totals, String label, long atoms) {
    if (atoms != 0) {
      totals.add(new DocumentContent.Total(label, amounts.brief(atoms), false));
    }
  }

  private String date(Instant time) {
    return InvoiceContent.DATE.format(time.atZone(credited.parties().timeZone()));
  }
}
