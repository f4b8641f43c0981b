package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Follows a subscription's credits back to the money that paid for them. A credit is never new
 * money: it takes what its own period was paid, and moves that to a later invoice or to the
 * balance.
 *
 * @param invoices those that are not void, oldest first
 */
record CreditTrail(String subscriptionId, List<Billed> invoices) {
  /** What the trail needs of an invoice. */
  record Billed(
      String id,
      boolean opensPeriod,
      boolean isPaid,
      List<InvoiceLine> lines,
      InvoiceWorth worth) {}

  /** Periods go by their invoices' ids, which sort by age. An imported one comes first. */
  private static final String IMPORTED = "";

  /** Late usage names no period, so its credit may come out of any. */
  private static final String ANY = "~";

  /**
   * How much of some invoices of a period was paid by credits whose money has gone back since, or
   * never came. It may have come through any number of periods.
   */
  long unfunded(String periodInvoiceId, Set<String> invoiceIds) {
    Map<String, Long> held = new HashMap<>(Map.of(IMPORTED, creditedOfImport()));
    long unfunded = 0;
    for (Billed invoice : invoices) {
      String own = periodOf(invoice);
      held.merge(own, broughtIn(invoice), Long::sum);
      for (Map.Entry<String, Long> credit : prorationCredits(invoice.lines()).entrySet()) {
        String source = credit.getKey();
        if (source.equals(own)) {
          continue;
        }
        long moved = Math.min(credit.getValue(), Math.max(0, held.getOrDefault(source, 0L)));
        held.merge(source, -moved, Long::sum);
        held.merge(own, moved, Long::sum);
        if (own.equals(periodInvoiceId) && invoiceIds.contains(invoice.id())) {
          unfunded += credit.getValue() - moved;
        }
      }
    }
    return unfunded;
  }

  /**
   * How much of an invoice is spoken for by credits that have gone to the balance, or still may. A
   * credit that lowered a paid invoice has lowered what that one can give back instead.
   */
  long takenFrom(String invoiceId, List<InvoiceLine> pending) {
    Map<String, Long> taken = new HashMap<>();
    for (int i = 0; i < invoices.size(); i++) {
      Billed invoice = invoices.get(i);
      long left = invoice.isPaid() ? Math.max(0, -invoice.worth().total()) : Long.MAX_VALUE;
      for (Map.Entry<String, Long> credit : credits(invoice.lines()).entrySet()) {
        long atoms = Math.min(left, credit.getValue());
        left -= atoms;
        take(atoms, credit.getKey(), invoice.isPaid(), i, taken);
      }
    }
    credits(pending).forEach((period, atoms) -> take(atoms, period, false, invoices.size(), taken));
    return taken.getOrDefault(invoiceId, 0L);
  }

  /** Whether a later invoice has a credit for one of the periods that an invoice bills. */
  boolean isCreditedLater(String invoiceId, List<InvoiceLine> lines) {
    Set<String> adjusted = prorationCredits(lines).keySet();
    return invoices.stream()
        .filter(later -> later.id().compareTo(invoiceId) > 0)
        .flatMap(later -> credits(later.lines()).keySet().stream())
        .anyMatch(period -> period.equals(invoiceId) || adjusted.contains(period));
  }

  /**
   * Takes a credit out of its period's invoices and then out of earlier ones, newest first. While
   * it waits, an unpaid invoice may yet pay for it.
   */
  private void take(
      long credit, String period, boolean isGiven, int before, Map<String, Long> taken) {
    Predicate<Billed> canPay =
        invoice ->
            invoice.lines().stream().anyMatch(line -> line.priceId() != null)
                && (invoice.isPaid() || !isGiven || period.equals(ANY));
    List<Billed> earlier = new ArrayList<>(invoices.stream().limit(before).filter(canPay).toList());
    Collections.reverse(earlier);
    List<Billed> own = earlier.stream().filter(each -> periodOf(each).equals(period)).toList();
    List<Billed> later =
        invoices.stream()
            .skip(before + 1L)
            .filter(canPay)
            .filter(each -> periodOf(each).equals(period))
            .toList();
    long left = credit - takeFrom(own, credit, taken);
    // A cancellation refunds a charge also for the later invoices that this credit has paid.
    left -=
        takeFrom(later, Math.min(left, Atoms.sum(own, each -> each.worth().givenBack())), taken);
    takeFrom(
        earlier.stream().filter(each -> periodOf(each).compareTo(period) < 0).toList(),
        left,
        taken);
  }

  /** Returns how much of the amount they had. */
  private static long takeFrom(List<Billed> sources, long atoms, Map<String, Long> taken) {
    long sum = 0;
    for (Billed invoice : sources) {
      long part =
          Math.min(atoms - sum, invoice.worth().leftToCredit(taken.getOrDefault(invoice.id(), 0L)));
      taken.merge(invoice.id(), part, Long::sum);
      sum += part;
    }
    return sum;
  }

  /** The credits of time that was paid before an import, which no invoice here has billed. */
  private long creditedOfImport() {
    List<InvoiceLine> lines = invoices.stream().flatMap(each -> each.lines().stream()).toList();
    Set<String> billed = lines.stream().map(InvoiceLine::id).collect(Collectors.toSet());
    return -Atoms.sum(
        lines,
        line ->
            line.adjusts(subscriptionId) && !billed.contains(line.creditedLineId())
                ? Math.min(0, line.totalAmountAtom())
                : 0);
  }

  /** What was paid and is kept. A negative line that is no proration pays like money. */
  private static long broughtIn(Billed invoice) {
    InvoiceWorth worth = invoice.worth();
    long kept = invoice.isPaid() || worth.total() < 0 ? worth.total() - worth.givenBack() : 0;
    return kept
        - Atoms.sum(
            invoice.lines(), line -> line.proration() ? 0 : Math.min(0, line.totalAmountAtom()));
  }

  /** The period that it opens, or else the latest that it adjusts. */
  private String periodOf(Billed invoice) {
    return invoice.opensPeriod()
        ? invoice.id()
        : invoice.lines().stream()
            .map(InvoiceLine::adjustedInvoiceId)
            .filter(Objects::nonNull)
            .map(this::key)
            .max(Comparator.naturalOrder())
            .orElse(invoice.id());
  }

  /** What late usage, and each period's prorations taken together, give back. */
  private Map<String, Long> credits(List<InvoiceLine> lines) {
    Map<String, Long> credits = prorationCredits(lines);
    credits.put(
        ANY, -Atoms.sum(lines, line -> line.isUsage() ? Math.min(0, line.totalAmountAtom()) : 0));
    credits.values().removeIf(atoms -> atoms <= 0);
    return credits;
  }

  /** By period; negative where the prorations come to a charge. */
  private Map<String, Long> prorationCredits(List<InvoiceLine> lines) {
    Map<String, Long> credits = new TreeMap<>();
    for (InvoiceLine line : lines) {
      String period = line.adjustedInvoiceId();
      if (period != null) {
        credits.merge(key(period), -line.totalAmountAtom(), Long::sum);
      }
    }
    return credits;
  }

  private String key(String periodInvoiceId) {
    return periodInvoiceId.equals(subscriptionId) ? IMPORTED : periodInvoiceId;
  }
}
