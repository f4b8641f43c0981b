package dev.dunlin.report.books;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import dev.dunlin.report.journal.JournalAdjustment;
import dev.dunlin.report.journal.JournalSource;
import dev.dunlin.report.journal.Journalizer;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Books what has changed about invoices and one-time payments. Booking one twice adds nothing. */
@ApplicationScoped
public class JournalBookkeeper {
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject JournalSources journalSources;
  @Inject UnbookedRows unbooked;

  /**
   * Takes each source with the times of its first and last change, and returns how the sums change.
   */
  List<DailySum> book(Map<String, TimeRange> changes, ZoneId zone) {
    if (changes.isEmpty()) {
      return List.of();
    }
    Map<String, List<JournalAdjustment.Posted>> posted =
        sql
            .list(
                "select * from journal_entry where source_id = any(?)",
                StoredEntry::read,
                changes.keySet())
            .stream()
            .sorted(Comparator.comparingLong(StoredEntry::position))
            .collect(
                Collectors.groupingBy(
                    StoredEntry::sourceId,
                    Collectors.mapping(StoredEntry::posted, Collectors.toList())));
    Map<String, String> counted =
        sql
            .list(
                "select id, tallies from report_source where id = any(?)",
                row -> Map.entry(row.getString(1), row.getString(2)),
                changes.keySet())
            .stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    Batch batch = new Batch(zone);
    for (List<String> slice : journalSources.slices(changes.keySet())) {
      for (JournalSources.Unread source : journalSources.of(slice)) {
        String id = source.id();
        unbooked.attempt(
            id,
            () ->
                batch.add(
                    source.read().get(),
                    posted.getOrDefault(id, List.of()),
                    counted.getOrDefault(id, "[]"),
                    requireNonNull(changes.get(id))));
      }
    }
    withdraw(batch.withdrawn);
    post(batch.added, zone);
    remember(batch.tallies);
    return batch.sums;
  }

  private void withdraw(List<StoredEntry> entries) {
    if (!entries.isEmpty()) {
      sql.update(
          "delete from journal_entry where source_id = any(?) and key = any(?)",
          Sql.column(entries, StoredEntry::sourceId),
          Sql.column(entries, stored -> stored.entry().key()));
    }
  }

  private void post(List<StoredEntry> entries, ZoneId zone) {
    if (!entries.isEmpty()) {
      sql.update(
          """
          insert into journal_entry (account_id, source_id, key, revision, kind, posted_at, day, currency, customer_id, object_id, invoice_number, amounts)
          select ?, * from unnest(?::text[], ?::text[], ?::integer[], ?::text[], ?::timestamptz[], ?::date[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])
          """,
          account.id(),
          Sql.column(entries, StoredEntry::sourceId),
          Sql.column(entries, stored -> stored.entry().key()),
          Sql.column(entries, stored -> stored.posted().revision()),
          Sql.column(entries, stored -> stored.entry().kind()),
          Sql.column(entries, stored -> stored.entry().at()),
          Sql.column(entries, stored -> LocalDate.ofInstant(stored.entry().at(), zone)),
          Sql.column(entries, StoredEntry::currency),
          Sql.column(entries, StoredEntry::customerId),
          Sql.column(entries, stored -> stored.entry().objectId()),
          Sql.column(entries, StoredEntry::invoiceNumber),
          Sql.column(entries, StoredEntry::amountsJson));
    }
  }

  private void remember(Map<String, String> tallies) {
    if (!tallies.isEmpty()) {
      sql.update(
          """
          insert into report_source (account_id, id, tallies) select ?, * from unnest(?::text[], ?::text[])
          on conflict (id) do update set tallies = excluded.tallies
          """,
          account.id(),
          tallies.keySet(),
          tallies.values());
    }
  }

  private static final class Batch {
    final ZoneId zone;
    final List<StoredEntry> withdrawn = new ArrayList<>();
    final List<StoredEntry> added = new ArrayList<>();
    final Map<String, String> tallies = new LinkedHashMap<>();
    final List<DailySum> sums = new ArrayList<>();

    Batch(ZoneId zone) {
      this.zone = zone;
    }

    void add(
        JournalSource journalSource,
        List<JournalAdjustment.Posted> posted,
        String counted,
        TimeRange changes) {
      Journalizer.Derived derived =
          Journalizer.derive(
              journalSource, zone, posted.stream().map(old -> old.entry().key()).toList());
      JournalAdjustment amendment = JournalAdjustment.between(posted, derived.entries(), changes);
      List<DailySum> counts = SourceSums.of(journalSource, derived.taxes(), zone);
      String written = Json.write(counts);
      if (!written.equals(counted)) {
        Json.readList(counted, DailySum[].class).forEach(old -> sums.add(old.negated()));
        sums.addAll(counts);
        tallies.put(journalSource.id(), written);
      }
      for (JournalAdjustment.Posted old : amendment.withdrawn()) {
        withdrawn.add(StoredEntry.of(journalSource, old));
        SourceSums.of(old.entry(), journalSource.currency(), zone)
            .forEach(sum -> sums.add(sum.negated()));
      }
      for (JournalAdjustment.Posted fresh : amendment.added()) {
        added.add(StoredEntry.of(journalSource, fresh));
        sums.addAll(SourceSums.of(fresh.entry(), journalSource.currency(), zone));
      }
    }
  }
}
