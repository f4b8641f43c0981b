package dev.dunlin.report.books;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.journal.EntryKind;
import dev.dunlin.report.journal.JournalEntry;
import dev.dunlin.report.journal.Journalizer;
import dev.dunlin.report.journal.MoneyTrail;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** What one source counts for in the daily sums. */
final class SourceTallies {
  private final MoneyTrail trail;
  private final ZoneId zone;
  private final List<DaySum> tallies = new ArrayList<>();

  private SourceTallies(MoneyTrail trail, ZoneId zone) {
    this.trail = trail;
    this.zone = zone;
  }

  static List<DaySum> of(MoneyTrail trail, List<Journalizer.TaxChange> taxes, ZoneId zone) {
    SourceTallies source = new SourceTallies(trail, zone);
    trail.charges().forEach(source::count);
    taxes.forEach(source::count);
    MoneyTrail.Billed invoice = trail.invoice();
    if (invoice != null) {
      source.count(invoice);
    }
    return DaySum.merged(source.tallies);
  }

  /** What an entry adds to its ledger accounts. */
  static List<DaySum> of(JournalEntry entry, CurrencyCode currency, ZoneId zone) {
    Measure measure = entry.kind() == EntryKind.RECOGNITION ? Measure.RECOGNITION : Measure.LEDGER;
    LocalDate day = LocalDate.ofInstant(entry.at(), zone);
    return entry.amounts().entrySet().stream()
        .map(
            side ->
                new DaySum(
                    measure,
                    currency,
                    day,
                    side.getKey().name(),
                    "",
                    side.getValue() > 0 ? "DEBIT" : "CREDIT",
                    1,
                    Math.abs(side.getValue())))
        .toList();
  }

  private void count(MoneyTrail.Attempt charge) {
    if (charge.succeeded()) {
      add(Measure.COLLECTED, charge.at(), charge.amountAtom());
    } else if (trail.invoice() == null) {
      add(Measure.FAILED, charge.at(), charge.amountAtom());
    }
  }

  private void count(Journalizer.TaxChange change) {
    TaxAmount tax = change.tax();
    String label = tax.percent().stripTrailingZeros().toPlainString() + " " + tax.name();
    add(Measure.TAX, change.at(), tax.taxRateId(), label, change.cause().name(), tax.amountAtom());
    add(
        Measure.TAXABLE,
        change.at(),
        tax.taxRateId(),
        label,
        change.cause().name(),
        tax.taxableAmountAtom());
  }

  private void count(MoneyTrail.Billed invoice) {
    Instant paidAt = invoice.paidAt();
    if (invoice.isOpen()) {
      add(Measure.OWED, invoice.dueAt(), invoice.askedAtom() - invoice.creditedDueAtom());
    }
    if (paidAt != null && invoice.paidOutOfBand()) {
      add(Measure.COLLECTED, paidAt, invoice.paidAtom());
    }
    DunningState dunning = invoice.dunning();
    boolean isRecovered = paidAt != null && invoice.paidAtom() + invoice.carriedAtom() > 0;
    long atoms = isRecovered ? invoice.paidAtom() + invoice.carriedAtom() : invoice.askedAtom();
    if (invoice.hasFailed()) {
      add(
          Measure.FAILED,
          dunning == null ? firstDecline(invoice) : dunning.startedAt(),
          invoice.askedAtom());
      if (isRecovered) {
        add(Measure.RECOVERED, requireNonNull(paidAt), atoms);
      }
      if (dunning != null) {
        add(
            Measure.DUNNING,
            dunning.startedAt(),
            dunning.profileSnapshot().path("profile_id").asString(""),
            dunning.profileSnapshot().path("profile_name").asString(""),
            outcome(invoice, dunning, isRecovered) + " " + dunning.retryCount(),
            atoms);
      }
    }
  }

  private Instant firstDecline(MoneyTrail.Billed invoice) {
    return trail.charges().stream()
        .filter(charge -> !charge.succeeded())
        .map(MoneyTrail.Attempt::at)
        .findFirst()
        .orElse(invoice.finalizedAt());
  }

  private static DunningOutcome outcome(
      MoneyTrail.Billed invoice, DunningState dunning, boolean isRecovered) {
    if (isRecovered) {
      return dunning.status() == DunningState.DunningStatus.COMPLETED
          ? DunningOutcome.RECOVERED
          : DunningOutcome.RECOVERED_LATE;
    }
    if (invoice.paidAt() != null || invoice.voidedAt() != null) {
      return DunningOutcome.FORGIVEN;
    }
    return dunning.isRunning() ? DunningOutcome.IN_PROGRESS : DunningOutcome.LOST;
  }

  private void add(Measure measure, Instant at, long atoms) {
    add(measure, at, "", "", "", atoms);
  }

  private void add(
      Measure measure, Instant at, String subject, String label, String detail, long atoms) {
    tallies.add(
        new DaySum(
            measure,
            trail.currency(),
            LocalDate.ofInstant(at, zone),
            subject,
            label,
            detail,
            1,
            atoms));
  }
}
