package dev.dunlin.report.books;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.journal.EntryKind;
import dev.dunlin.report.journal.JournalEntry;
import dev.dunlin.report.journal.JournalSource;
import dev.dunlin.report.journal.Journalizer;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** What one source counts for in the daily sums. */
final class SourceSums {
  private final JournalSource journalSource;
  private final ZoneId zone;
  private final List<DailySum> tallies = new ArrayList<>();

  private SourceSums(JournalSource journalSource, ZoneId zone) {
    this.journalSource = journalSource;
    this.zone = zone;
  }

  static List<DailySum> of(
      JournalSource journalSource, List<Journalizer.TaxChange> taxes, ZoneId zone) {
    SourceSums source = new SourceSums(journalSource, zone);
    journalSource.charges().forEach(source::count);
    taxes.forEach(source::count);
    JournalSource.Billed invoice = journalSource.invoice();
    if (invoice != null) {
      source.count(invoice);
    }
    return DailySum.merged(source.tallies);
  }

  /** What an entry adds to its ledger accounts. */
  static List<DailySum> of(JournalEntry entry, CurrencyCode currency, ZoneId zone) {
    Measure measure = entry.kind() == EntryKind.RECOGNITION ? Measure.RECOGNITION : Measure.LEDGER;
    LocalDate day = LocalDate.ofInstant(entry.at(), zone);
    return entry.amounts().entrySet().stream()
        .map(
            side ->
                new DailySum(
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

  private void count(JournalSource.Attempt charge) {
    if (charge.succeeded()) {
      add(Measure.COLLECTED, charge.at(), charge.amountAtom());
    } else if (journalSource.invoice() == null) {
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

  private void count(JournalSource.Billed invoice) {
    Instant paidAt = invoice.paidAt();
    if (invoice.isOpen()) {
      add(Measure.OWED, invoice.dueAt(), invoice.owedAtom());
    }
    if (paidAt != null && invoice.paidOutOfBand()) {
      add(Measure.COLLECTED, paidAt, invoice.paidAtom());
    }
    DunningState dunning = invoice.dunning();
    boolean isRecovered = paidAt != null && invoice.coveredAtom() > 0;
    long atoms = isRecovered ? invoice.coveredAtom() : invoice.askedAtom();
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

  private Instant firstDecline(JournalSource.Billed invoice) {
    return journalSource.charges().stream()
        .filter(charge -> !charge.succeeded())
        .map(JournalSource.Attempt::at)
        .findFirst()
        .orElse(invoice.finalizedAt());
  }

  private static DunningOutcome outcome(
      JournalSource.Billed invoice, DunningState dunning, boolean isRecovered) {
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
        new DailySum(
            measure,
            journalSource.currency(),
            LocalDate.ofInstant(at, zone),
            subject,
            label,
            detail,
            1,
            atoms));
  }
}
