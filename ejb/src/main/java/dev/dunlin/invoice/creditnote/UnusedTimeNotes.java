package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes time that will not be used off an invoice that is still owed. */
@ApplicationScoped
public class UnusedTimeNotes {
  /**
   * What a note has taken over of some credits.
   *
   * @param rest the credits that it does not stand for line by line
   * @param ofRest how much of those it has given, as a note for the whole invoice
   */
  public record Lowered(List<InvoiceLine> rest, long ofRest) {}

  @Inject GiveBackCeiling ceiling;
  @Inject CreditNoteIssuingService notes;

  /**
   * Issues one credit note for the prorated credits of the invoice's lines, or for the whole
   * invoice if they come to more. What the balance had paid of that goes back there.
   */
  public Lowered lower(Invoice invoice, List<InvoiceLine> credits) {
    Lowered nothing = new Lowered(credits, 0);
    if (invoice.status() == InvoiceStatus.DRAFT
        || invoice.due() == 0
        || invoice.collection().isInFlight()
        || invoice.credited() > 0) {
      return nothing;
    }
    List<InvoiceLine> rest = new ArrayList<>(credits);
    List<NewCreditNote.NewCreditLine> parts = new ArrayList<>();
    for (InvoiceLine line : invoice.lines()) {
      // A line has two credits if a new billing date had cut off some of its time.
      List<InvoiceLine> own =
          credits.stream().filter(credit -> line.id().equals(credit.creditedLineId())).toList();
      if (!own.isEmpty()) {
        // A prorated credit is net of the discount, and a note names the amount before it.
        long part =
            Atoms.share(
                line.amountAtom(), -Atoms.sum(own, InvoiceLine::amountAtom), line.netAtom());
        rest.removeAll(own);
        parts.add(
            new NewCreditNote.NewCreditLine(
                line.id(),
                Math.abs(part) < Math.abs(line.amountAtom()) ? part : line.amountAtom()));
      }
    }
    long total =
        Atoms.sum(
            new CreditableLines(invoice.lines(), List.of()).take(parts),
            CreditLine::totalAmountAtom);
    long left = ceiling.leftToCredit(invoice);
    // The other lines may hold the credits to what is left of the period.
    long heldBack = Math.max(0, Atoms.sum(rest, InvoiceLine::totalAmountAtom));
    if (total > 0 && total <= left && heldBack == 0) {
      issue(invoice, parts);
      return new Lowered(rest, 0);
    }
    return left > 0 && total - heldBack >= left
        ? new Lowered(credits, issue(invoice, null))
        : nothing;
  }

  private long issue(Invoice invoice, @Nullable List<NewCreditNote.NewCreditLine> parts) {
    return notes
        .create(
            new NewCreditNote(
                invoice.id(),
                parts,
                Settlement.BALANCE,
                "plan_change",
                "Unused time after a change of plan",
                null))
        .totalAmountAtom();
  }
}
