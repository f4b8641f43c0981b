package dev.dunlin.report;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.books.StoredEntry;
import dev.dunlin.report.journal.EntryKind;
import dev.dunlin.report.journal.JournalEntry;
import dev.dunlin.report.journal.LedgerAccount;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a journal entry. The rows of an entry follow each other, debits first. */
public record JournalRow(
    String entryId,
    LocalDate date,
    Instant postedAt,
    EntryKind kind,
    CurrencyCode currency,
    LedgerAccount ledgerAccount,
    long debitAtom,
    long creditAtom,
    String objectId,
    @Nullable String invoiceNumber,
    String customerId) {

  static List<JournalRow> of(StoredEntry stored, ZoneId zone) {
    JournalEntry entry = stored.entry();
    int revision = stored.posted().revision();
    return entry.amounts().entrySet().stream()
        .sorted(Comparator.comparing(side -> side.getValue() < 0))
        .map(
            side ->
                new JournalRow(
                    entry.kind() == EntryKind.CORRECTION
                        ? entry.key() + ":correction:" + revision
                        : entry.key(),
                    LocalDate.ofInstant(entry.at(), zone),
                    entry.at(),
                    entry.kind(),
                    stored.currency(),
                    side.getKey(),
                    Math.max(0, side.getValue()),
                    Math.max(0, -side.getValue()),
                    entry.objectId(),
                    stored.invoiceNumber(),
                    stored.customerId()))
        .toList();
  }
}
