package dev.dunlin.invoice.creditnote;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/** Takes time that will not be used off an invoice that is still owed. */
@ApplicationScoped
public class UnusedTimeNotes {
  @Inject GiveBackCeiling ceiling;
  @Inject CreditNoteIssuingService notes;

  /**
   * Issues one credit note for the prorated credits of the invoice's lines, if all of it can come
   * off what is due.
   *
   * @return the credits that the note stands for
   */
  public List<InvoiceLine> lower(Invoice invoice, List<InvoiceLine> credits) {
    if (invoice.due() == 0 || invoice.collection().isInFlight() || invoice.credited() > 0) {
      return List.of();
    }
    List<InvoiceLine> covered = new ArrayList<>();
    List<NewCreditNote.NewCreditLine> parts = new ArrayList<>();
    for (InvoiceLine credit : credits) {
      String creditedId = requireNonNull(credit.prorationDetails()).creditedLineId();
      for (InvoiceLine line : invoice.lines()) {
        if (line.id().equals(creditedId)) {
          // A prorated credit is net of the discount, and a note names the amount before it.
          long part = Atoms.share(line.amountAtom(), -credit.amountAtom(), line.netAtom());
          covered.add(credit);
          parts.add(new NewCreditNote.NewCreditLine(line.id(), Math.min(part, line.amountAtom())));
        }
      }
    }
    long total =
        Atoms.sum(
            new CreditableLines(invoice.lines(), List.of()).take(parts),
            CreditLine::totalAmountAtom);
    if (parts.isEmpty() || total > Math.min(invoice.due(), ceiling.leftToCredit(invoice))) {
      return List.of();
    }
    notes.create(
        new NewCreditNote(
            invoice.id(), parts, null, "plan_change", "Unused time after a change of plan", null));
    return covered;
  }
}
