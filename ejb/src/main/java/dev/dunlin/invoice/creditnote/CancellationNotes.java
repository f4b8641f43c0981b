package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Credits the unused time of a cancelled period, with a note on each of its invoices. */
@ApplicationScoped
public class CancellationNotes {
  /** An invoice, its lines that have unused time, and the value of that time. */
  public record Share(Invoice invoice, List<InvoiceLine> lines, long unusedAtom) {}

  @Inject GiveBackCeiling ceiling;
  @Inject CreditNoteIssuingService notes;

  /** What does not come off an amount due goes to the balance. Returns what found no room. */
  public long issue(List<Share> shares, long atoms) {
    long[] room = shares.stream().mapToLong(this::room).toArray();
    long[] parts = spread(atoms, shares.stream().mapToLong(Share::unusedAtom).toArray(), room);
    long rest = atoms;
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] > 0) {
        issue(shares.get(i), parts[i]);
        rest -= parts[i];
      }
    }
    return rest;
  }

  /** Each takes its own unused time first, and then whatever the others had no room for. */
  static long[] spread(long atoms, long[] unused, long[] room) {
    long[] parts = new long[room.length];
    long rest = atoms;
    for (long[] limits : List.of(unused, room)) {
      for (int i = 0; i < parts.length; i++) {
        long more = Math.max(0, Math.min(rest, Math.min(limits[i], room[i]) - parts[i]));
        parts[i] += more;
        rest -= more;
      }
    }
    return parts;
  }

  private long room(Share share) {
    return Math.min(
        ceiling.leftToCredit(share.invoice()),
        total(left(share, ceiling.creditable(share.invoice()))));
  }

  /** Takes the same fraction of each line, so that the books take each one's own revenue back. */
  private void issue(Share share, long atoms) {
    CreditableLines creditable = ceiling.creditable(share.invoice());
    List<CreditLine> left = left(share, creditable);
    List<NewCreditNote.NewCreditLine> parts =
        left.stream()
            .map(
                line ->
                    new NewCreditNote.NewCreditLine(
                        line.invoiceLineId(), Atoms.share(line.amountAtom(), atoms, total(left))))
            .filter(part -> !Long.valueOf(0).equals(part.amountAtom()))
            .toList();
    long total = total(creditable.take(parts));
    long limit = ceiling.leftToCredit(share.invoice());
    if (total > 0 && limit > 0) {
      // Tax may round the parts past the limit. A note without lines comes to it exactly.
      notes.create(
          new NewCreditNote(
              share.invoice().id(),
              total > limit ? null : parts,
              Settlement.BALANCE,
              "dunning_exhausted",
              "Unused time after the subscription was cancelled",
              null));
    }
  }

  private static List<CreditLine> left(Share share, CreditableLines creditable) {
    Set<String> ids = share.lines().stream().map(InvoiceLine::id).collect(Collectors.toSet());
    return creditable.allThatIsLeft().stream()
        .filter(line -> ids.contains(line.invoiceLineId()))
        .toList();
  }

  private static long total(List<CreditLine> lines) {
    return Atoms.sum(lines, CreditLine::totalAmountAtom);
  }
}
