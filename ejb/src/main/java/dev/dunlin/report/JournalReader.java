package dev.dunlin.report;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.report.books.StoredEntry;
import dev.dunlin.report.journal.EntryKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads the journal in order of time. Recognition is left out until its day is over. */
@ApplicationScoped
public class JournalReader {
  private static final int SLICE_ENTRIES = 1000;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;

  /**
   * Call it with no transaction open. Each slice is read in a short one as the rows are consumed,
   * so neither memory nor a connection is held for a slow reader.
   */
  public Iterable<List<JournalRow>> slices(
      CallContext context, ReportRange range, ReportHeading heading) {
    ZoneId zone = heading.timeZone();
    Instant start = range.floor().atStartOfDay(zone).toInstant();
    Instant end = range.to().atStartOfDay(zone).toInstant();
    BiFunction<Instant, Long, List<StoredEntry>> after =
        (time, position) -> transactions.call(context, () -> slice(time, position, end));
    return () ->
        Stream.iterate(
                after.apply(start, 0L),
                slice -> !slice.isEmpty(),
                slice ->
                    after.apply(
                        slice.get(slice.size() - 1).entry().at(),
                        slice.get(slice.size() - 1).position()))
            .map(
                slice ->
                    slice.stream()
                        .filter(stored -> isShown(stored, range, heading.asOf()))
                        .flatMap(stored -> JournalRow.of(stored, zone).stream())
                        .toList())
            .iterator();
  }

  private List<StoredEntry> slice(Instant time, long position, Instant end) {
    // Statistics that lag a burst of inserts would have the whole account sorted for each slice.
    sql.texts("select set_config('enable_sort', 'off', true)");
    return sql.list(
        """
        select * from journal_entry where account_id = ? and (posted_at, position) > (?, ?) and posted_at < ?
        order by posted_at, position limit %d
        """
            .formatted(SLICE_ENTRIES),
        StoredEntry::read,
        account.id(),
        time,
        position,
        end);
  }

  private static boolean isShown(StoredEntry stored, ReportRange range, Instant now) {
    return (range.currency() == null || range.currency().equals(stored.currency()))
        && (stored.entry().kind() != EntryKind.RECOGNITION || stored.entry().at().isBefore(now));
  }
}
