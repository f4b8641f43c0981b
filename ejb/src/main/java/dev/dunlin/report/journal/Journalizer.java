package dev.dunlin.report.journal;

import static dev.dunlin.report.journal.LedgerAccount.BAD_DEBT;
import static dev.dunlin.report.journal.LedgerAccount.CARRIED;
import static dev.dunlin.report.journal.LedgerAccount.CASH;
import static dev.dunlin.report.journal.LedgerAccount.CREDIT_NOTES;
import static dev.dunlin.report.journal.LedgerAccount.CUSTOMER_BALANCES;
import static dev.dunlin.report.journal.LedgerAccount.DEFERRED_REVENUE;
import static dev.dunlin.report.journal.LedgerAccount.DISPUTES;
import static dev.dunlin.report.journal.LedgerAccount.OUT_OF_BAND;
import static dev.dunlin.report.journal.LedgerAccount.RECEIVABLES;
import static dev.dunlin.report.journal.LedgerAccount.RECOVERIES;
import static dev.dunlin.report.journal.LedgerAccount.REFUNDS;
import static dev.dunlin.report.journal.LedgerAccount.REFUNDS_PAYABLE;
import static dev.dunlin.report.journal.LedgerAccount.REVENUE;
import static dev.dunlin.report.journal.LedgerAccount.TAX_PAYABLE;
import static dev.dunlin.report.journal.LedgerAccount.VOIDS;
import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.Atoms;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Replays one source's history in order of time, and writes an entry for each thing that happened.
 */
public final class Journalizer {
  /** How a source's tax came to be owed, or ceased to be. */
  public enum TaxCause {
    INVOICED,
    VOIDED,
    CREDITED,
    REFUNDED
  }

  /** The tax of one rate in one entry. */
  public record TaxChange(Instant at, TaxCause cause, TaxAmount tax) {}

  /** All that the source should have in the journal, also recognition that lies ahead. */
  public record Derived(List<JournalEntry> entries, List<TaxChange> taxes) {}

  private record Step(
      String key, EntryKind kind, String objectId, Instant at, Consumer<Postings> post) {}

  private final JournalSource source;
  private final Deferral deferral;
  private final List<Step> steps = new ArrayList<>();
  private final List<TaxChange> taxes = new ArrayList<>();
  private long owed;
  private long refunded;
  private long madeGood;
  private long writtenOff;
  private List<Deferral.Part> givenUp = List.of();

  private Journalizer(JournalSource source, ZoneId zone) {
    this.source = source;
    deferral = new Deferral(zone);
  }

  /** What happened in one second keeps the order of {@code postedKeys}, ahead of what is new. */
  public static Derived derive(JournalSource source, ZoneId zone, List<String> postedKeys) {
    return new Journalizer(source, zone).replay(postedKeys);
  }

  private Derived replay(List<String> postedKeys) {
    JournalSource.Billed invoice = source.invoice();
    if (invoice != null) {
      plan(invoice);
    }
    source.charges().stream().filter(JournalSource.Attempt::succeeded).forEach(this::plan);
    steps.sort(
        Comparator.comparing(Step::at)
            .thenComparingInt(
                step ->
                    postedKeys.contains(step.key())
                        ? postedKeys.indexOf(step.key())
                        : Integer.MAX_VALUE)
            .thenComparing(Step::kind)
            .thenComparing(Step::objectId));
    List<JournalEntry> entries = new ArrayList<>();
    for (Step step : steps) {
      Postings postings = new Postings();
      step.post().accept(postings);
      owed += postings.amounts().getOrDefault(RECEIVABLES, 0L);
      entries.add(
          new JournalEntry(
              step.key(), step.kind(), step.at(), step.objectId(), postings.amounts()));
    }
    entries.addAll(deferral.entries(source.id()));
    entries.removeIf(entry -> entry.amounts().isEmpty());
    return new Derived(entries, taxes);
  }

  private void plan(JournalSource.Billed invoice) {
    String id = source.id();
    long balance = invoice.totalAtom() - invoice.askedAtom();
    step(EntryKind.INVOICE, id, invoice.finalizedAt(), entry -> bill(entry, invoice));
    step(
        EntryKind.BALANCE_APPLIED,
        id,
        invoice.finalizedAt(),
        entry -> settle(entry, CUSTOMER_BALANCES, balance));
    for (int i = 0; i < invoice.laterBalance().size(); i++) {
      Allocation later = invoice.laterBalance().get(i);
      steps.add(
          new Step(
              JournalEntry.key(EntryKind.BALANCE_APPLIED, id) + ":" + (i + 1),
              EntryKind.BALANCE_APPLIED,
              id,
              later.at(),
              entry -> settle(entry, CUSTOMER_BALANCES, later.amountAtom())));
    }
    invoice
        .notes()
        .forEach(
            note ->
                step(EntryKind.CREDIT_NOTE, note.id(), note.at(), entry -> credit(entry, note)));
    Instant writtenOffAt = invoice.writtenOffAt();
    if (writtenOffAt != null) {
      step(EntryKind.WRITE_OFF, id, writtenOffAt, entry -> writeOff(entry, owed, writtenOffAt));
    }
    Instant voidedAt = invoice.voidedAt();
    if (voidedAt != null) {
      step(EntryKind.VOID, id, voidedAt, entry -> annul(entry, invoice, voidedAt));
    }
    Instant paidAt = invoice.paidAt();
    if (paidAt != null) {
      if (invoice.coveredAtom() > 0) {
        step(EntryKind.RECOVERY, id, paidAt, entry -> reinstate(entry, RECOVERIES, paidAt));
      }
      step(EntryKind.CARRY, id, paidAt, entry -> settle(entry, CARRIED, invoice.carriedAtom()));
      if (invoice.paidOutOfBand()) {
        step(
            EntryKind.PAYMENT, id, paidAt, entry -> settle(entry, OUT_OF_BAND, invoice.paidAtom()));
      }
    }
  }

  private void plan(JournalSource.Attempt charge) {
    LedgerAccount paidFor = source.invoice() == null ? REVENUE : RECEIVABLES;
    long surplus = charge.surplusAtom();
    long paid = charge.amountAtom() - surplus;
    step(
        EntryKind.PAYMENT,
        charge.id(),
        charge.at(),
        entry -> entry.debit(CASH, paid).credit(paidFor, paid));
    step(
        EntryKind.SURPLUS,
        charge.id(),
        charge.at(),
        entry -> entry.debit(CASH, surplus).credit(CUSTOMER_BALANCES, surplus));
    for (JournalSource.Outflow refund : charge.refunds()) {
      if (refund.left()) {
        step(EntryKind.REFUND, refund.id(), refund.at(), entry -> refund(entry, charge, refund));
      }
    }
    for (JournalSource.Outflow dispute : charge.disputes()) {
      step(
          EntryKind.DISPUTE,
          dispute.id(),
          dispute.at(),
          entry ->
              entry
                  .debit(DISPUTES, dispute.ofPaymentAtom())
                  .debit(CUSTOMER_BALANCES, dispute.surplusAtom())
                  .credit(CASH, dispute.amountAtom()));
    }
  }

  private void step(EntryKind kind, String objectId, Instant at, Consumer<Postings> post) {
    steps.add(new Step(JournalEntry.key(kind, objectId), kind, objectId, at, post));
  }

  private void bill(Postings entry, JournalSource.Billed invoice) {
    entry.debit(RECEIVABLES, invoice.totalAtom());
    for (InvoiceLine line : invoice.lines()) {
      long net = line.totalAmountAtom() - line.taxAmountAtom();
      Instant start = line.periodStart();
      Instant end = line.periodEnd();
      long deferred =
          start == null || end == null
              ? 0
              : deferral.spread(line.id(), net, new TimeRange(start, end), invoice.finalizedAt());
      entry
          .credit(DEFERRED_REVENUE, deferred)
          .credit(invoice.carriedLineIds().contains(line.id()) ? CARRIED : REVENUE, net - deferred);
      tax(entry, TaxCause.INVOICED, line.taxes(), invoice.finalizedAt());
    }
  }

  private static void settle(Postings entry, LedgerAccount from, long atoms) {
    entry.debit(from, atoms).credit(RECEIVABLES, atoms);
  }

  /** What was not earned yet never will be. The tax stays owed. */
  private void writeOff(Postings entry, long atoms, Instant at) {
    writtenOff = atoms;
    givenUp = deferral.take(paidFor(), atoms, at);
    long unearned = Deferral.total(givenUp);
    entry
        .debit(DEFERRED_REVENUE, unearned)
        .debit(BAD_DEBT, atoms - unearned)
        .credit(RECEIVABLES, atoms);
  }

  /** Undoes a write-off, if there was one. What is still to be served is deferred again. */
  private void reinstate(Postings entry, LedgerAccount into, Instant at) {
    long deferred = deferral.restore(givenUp, at);
    entry
        .debit(RECEIVABLES, writtenOff)
        .credit(DEFERRED_REVENUE, deferred)
        .credit(into, writtenOff - deferred);
    writtenOff = 0;
    givenUp = List.of();
  }

  private void credit(Postings entry, JournalSource.Note note) {
    long wasWrittenOff = note.dueAtom() > 0 ? writtenOff : 0;
    if (wasWrittenOff > 0) {
      reinstate(entry, BAD_DEBT, note.at());
    }
    for (JournalSource.NoteLine line : note.lines()) {
      long net = line.totalAmountAtom() - line.taxAmountAtom();
      giveBack(
          entry, CREDIT_NOTES, net, deferral.take(line.invoiceLineId()::equals, net, note.at()));
      tax(entry, TaxCause.CREDITED, line.taxes(), note.at());
    }
    entry
        .credit(RECEIVABLES, note.dueAtom())
        .credit(REFUNDS_PAYABLE, note.refundAtom())
        .credit(CUSTOMER_BALANCES, note.balanceAtom())
        .credit(OUT_OF_BAND, note.outOfBandAtom());
    if (wasWrittenOff > 0) {
      writeOff(entry, wasWrittenOff - note.dueAtom(), note.at());
    }
  }

  private void refund(Postings entry, JournalSource.Attempt charge, JournalSource.Outflow refund) {
    JournalSource.Billed invoice = source.invoice();
    entry.credit(CASH, refund.amountAtom()).debit(CUSTOMER_BALANCES, refund.surplusAtom());
    if (invoice == null || refund.ofPaymentAtom() == 0) {
      entry.debit(REFUNDS, refund.ofPaymentAtom());
      return;
    }
    long promised = promised(invoice, charge, refund);
    long atoms = refund.ofPaymentAtom() - promised;
    // Each rate's part is what its running share grows by, so a whole refund takes the whole tax.
    List<TaxAmount> shares =
        InvoiceTotals.of(invoice.lines()).taxes().stream()
            .map(
                tax ->
                    tax.on(
                        share(tax.taxableAmountAtom(), atoms, invoice),
                        share(tax.amountAtom(), atoms, invoice)))
            .toList();
    refunded += atoms;
    long net = atoms - Atoms.sum(shares, TaxAmount::amountAtom);
    entry.debit(REFUNDS_PAYABLE, promised);
    giveBack(entry, REFUNDS, net, deferral.take(paidFor(), net, refund.at()));
    tax(entry, TaxCause.REFUNDED, shares, refund.at());
  }

  /**
   * The part that a credit note has promised: its own refund, or one in place of that if it failed.
   */
  private long promised(
      JournalSource.Billed invoice, JournalSource.Attempt charge, JournalSource.Outflow refund) {
    if (invoice.notes().stream().anyMatch(note -> refund.id().equals(note.refundId()))) {
      return refund.amountAtom();
    }
    long failed =
        charge.refunds().stream()
            .filter(earlier -> !earlier.left() && earlier.id().compareTo(refund.id()) < 0)
            .filter(
                earlier ->
                    invoice.notes().stream().anyMatch(note -> earlier.id().equals(note.refundId())))
            .mapToLong(JournalSource.Outflow::amountAtom)
            .sum();
    long atoms = Math.min(refund.ofPaymentAtom(), failed - madeGood);
    madeGood += Math.max(0, atoms);
    return Math.max(0, atoms);
  }

  private long share(long atoms, long refund, JournalSource.Billed invoice) {
    return Atoms.share(atoms, refunded + refund, invoice.totalAtom())
        - Atoms.share(atoms, refunded, invoice.totalAtom());
  }

  /** Takes back the lines less their credit notes, and returns the customer's balance. */
  private void annul(Postings entry, JournalSource.Billed invoice, Instant at) {
    long net = 0;
    List<TaxAmount> left = new ArrayList<>();
    for (InvoiceLine line : invoice.lines()) {
      if (invoice.releasesItems() && invoice.carriedLineIds().contains(line.id())) {
        entry.debit(CARRIED, line.totalAmountAtom());
      } else {
        net += line.totalAmountAtom() - line.taxAmountAtom();
      }
      left.addAll(line.taxes());
    }
    for (JournalSource.Note note : invoice.notes()) {
      for (JournalSource.NoteLine line : note.lines()) {
        net -= line.totalAmountAtom() - line.taxAmountAtom();
        line.taxes().forEach(tax -> left.add(tax.on(-tax.taxableAmountAtom(), -tax.amountAtom())));
      }
    }
    long unearned = deferral.takeAll(at);
    entry
        .debit(DEFERRED_REVENUE, unearned)
        .debit(VOIDS, net - unearned)
        .credit(RECEIVABLES, invoice.owedAtom())
        .credit(CUSTOMER_BALANCES, invoice.balanceAppliedAtom());
    tax(entry, TaxCause.VOIDED, left, at);
  }

  /**
   * The lines whose time the invoice's money pays for: its charges, less the credits that they
   * replace in the same period. Any other credit offsets what an earlier invoice still earns.
   */
  private Predicate<String> paidFor() {
    List<InvoiceLine> lines = requireNonNull(source.invoice()).lines();
    Set<String> charged =
        lines.stream()
            .filter(line -> line.priceId() != null && line.creditedLineId() == null)
            .map(InvoiceLine::adjustedInvoiceId)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return lines.stream()
            .filter(
                line ->
                    line.adjustedInvoiceId() == null
                        ? line.amountAtom() > 0
                        : charged.contains(line.adjustedInvoiceId()))
            .map(InvoiceLine::id)
            .collect(Collectors.toSet())
        ::contains;
  }

  private static void giveBack(
      Postings entry, LedgerAccount into, long atoms, List<Deferral.Part> unearned) {
    entry
        .debit(DEFERRED_REVENUE, Deferral.total(unearned))
        .debit(into, atoms - Deferral.total(unearned));
  }

  private void tax(Postings entry, TaxCause cause, List<TaxAmount> amounts, Instant at) {
    for (TaxAmount tax : amounts) {
      entry.credit(TAX_PAYABLE, cause == TaxCause.INVOICED ? tax.amountAtom() : -tax.amountAtom());
      taxes.add(new TaxChange(at, cause, tax));
    }
  }
}
