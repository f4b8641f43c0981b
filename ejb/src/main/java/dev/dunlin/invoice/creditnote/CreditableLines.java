package dev.dunlin.invoice.creditnote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An invoice's lines, less what its credit notes have taken of each. */
final class CreditableLines {
  private final Map<String, InvoiceLine> lines = new LinkedHashMap<>();
  private final Map<String, Long> credited = new HashMap<>();

  CreditableLines(List<InvoiceLine> invoiced, List<CreditLine> earlier) {
    invoiced.forEach(line -> lines.put(line.id(), line));
    earlier.forEach(line -> credited.merge(line.invoiceLineId(), line.amountAtom(), Long::sum));
  }

  List<CreditLine> allThatIsLeft() {
    return lines.values().stream()
        .filter(line -> left(line) != 0)
        .map(line -> credit(line, left(line)))
        .toList();
  }

  /** All that is left, with the last lines cut short if it would come to more than a total. */
  List<CreditLine> allWithin(long total) {
    List<CreditLine> all = allThatIsLeft();
    if (total == 0 || Atoms.sum(all, CreditLine::totalAmountAtom) <= total) {
      return all;
    }
    long room = total - Atoms.sum(all, line -> Math.min(0, line.totalAmountAtom()));
    List<CreditLine> taken = new ArrayList<>();
    for (CreditLine whole : all) {
      if (whole.totalAmountAtom() <= room) {
        taken.add(whole);
        room -= Math.max(0, whole.totalAmountAtom());
      } else if (room > 0) {
        taken.add(partWorth(requireNonNull(lines.get(whole.invoiceLineId())), room));
        room = 0;
      }
    }
    return taken;
  }

  /** Finds by halving the least part of a line that reaches a total. */
  private CreditLine partWorth(InvoiceLine line, long total) {
    long tooLittle = 0;
    long enough = left(line);
    while (enough - tooLittle > 1) {
      long middle = (tooLittle + enough) / 2;
      if (credit(line, middle).totalAmountAtom() < total) {
        tooLittle = middle;
      } else {
        enough = middle;
      }
    }
    return credit(line, enough).roundedDownTo(total);
  }

  List<CreditLine> take(List<NewCreditNote.NewCreditLine> wanted) {
    Set<String> named = new HashSet<>();
    List<CreditLine> taken = new ArrayList<>();
    for (NewCreditNote.NewCreditLine entry : wanted) {
      String param = "lines[" + taken.size() + "]";
      InvoiceLine line = lines.get(entry.invoiceLineId());
      if (line == null || !named.add(line.id())) {
        throw Refusal.invalid(
            param + ".invoice_line_id",
            line == null ? "is not a line of the invoice" : "is named twice");
      }
      long left = left(line);
      long amount = requireNonNullElse(entry.amountAtom(), left);
      // A line of nothing, such as a free item, may be named along with the others.
      boolean isFree = line.amountAtom() == 0 && amount == 0;
      if (!isFree
          && (left == 0
              || Long.signum(amount) != Long.signum(left)
              || Math.abs(amount) > Math.abs(left))) {
        throw Refusal.invalidAmount(
                param + ".amount_atom",
                left == 0
                    ? "is more than the line has left, which is nothing"
                    : "must be from %s to the %s that the line has left",
                Long.signum(left),
                left)
            .with("creditable_amount_atom", left);
      }
      taken.add(credit(line, amount));
    }
    return taken;
  }

  private CreditLine credit(InvoiceLine line, long amount) {
    return CreditLine.of(line, credited.getOrDefault(line.id(), 0L), amount);
  }

  long left(InvoiceLine line) {
    return line.amountAtom() - credited.getOrDefault(line.id(), 0L);
  }
}
