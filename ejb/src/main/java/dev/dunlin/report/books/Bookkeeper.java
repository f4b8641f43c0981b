package dev.dunlin.report.books;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works through an account's noted changes, a slice at a time. One node at once does so. */
@ApplicationScoped
public class Bookkeeper {
  private record Noted(
      long position,
      Instant at,
      List<String> sourceIds,
      List<RecurringTerms.State> subscriptions) {}

  private static final int SLICE_OBJECTS = 500;
  private static final int SLICE_CHANGES = 200;

  /** As much as a page books for itself rather than say that its figures are behind. */
  private static final int PAGE_OBJECTS = 50;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject JournalBookkeeper sources;
  @Inject MrrBookkeeper mrr;
  @Inject DailySums sums;

  /** Books all that was committed before the call, in transactions of its own. */
  public void catchUp(String accountId) {
    CallContext context = CallContext.system(accountId);
    // A second round, since a change of zone among the first round's notes queues every source.
    for (int round = 0; round < 2; round++) {
      long last = transactions.call(context, () -> lastNoted(accountId));
      if (last == 0) {
        return;
      }
      boolean isBehind = true;
      while (isBehind) {
        isBehind =
            transactions.call(
                context,
                () -> {
                  lock();
                  return bookSlice(last);
                });
      }
    }
  }

  /**
   * Books a short backlog in the running transaction. Returns false, at once, if it is a long one.
   */
  public boolean catchUpIfBrief() {
    List<Integer> sizes =
        sql.list(
            "select size from report_change where account_id = ? order by position limit "
                + (PAGE_OBJECTS + 1),
            row -> row.getInt(1),
            account.id());
    if (sizes.isEmpty()) {
      return true;
    }
    return sizes.stream().mapToInt(size -> Math.max(1, size)).sum() <= PAGE_OBJECTS
        && tryLock()
        && zoneOfBooks().equals(account.settings().timeZone())
        && !bookSlice(Long.MAX_VALUE);
  }

  /** Visits each account's first change only, however long its backlog is. */
  List<String> accountsBehind() {
    return sql.texts(
        """
        with recursive behind (id) as (
          select min(account_id) from report_change
          union all
          select (select min(account_id) from report_change where account_id > id) from behind where id is not null)
        select id from behind where id is not null
        """);
  }

  /** Books one slice unless another is at it, and tells whether a full one was booked. */
  boolean takeTurn() {
    return tryLock() && bookSlice(Long.MAX_VALUE);
  }

  private long lastNoted(String accountId) {
    return sql.first(
            "select coalesce(max(position), 0) from report_change where account_id = ?",
            row -> row.getLong(1),
            accountId)
        .orElseThrow();
  }

  /** Tells whether the slice was full, so that more may wait. */
  private boolean bookSlice(long upTo) {
    List<Noted> slice = take(upTo);
    // Read after the notes, one of which may be about it.
    ZoneId zone = account.settings().timeZone();
    if (!zoneOfBooks().equals(zone)) {
      reopenIn(zone);
    }
    Map<String, TimeRange> changed = new HashMap<>();
    int objects = 0;
    for (Noted change : slice) {
      objects += change.sourceIds().size() + change.subscriptions().size();
      for (String id : change.sourceIds()) {
        changed.merge(
            id,
            new TimeRange(change.at(), change.at()),
            (earlier, later) ->
                later.end().isAfter(earlier.end())
                    ? new TimeRange(earlier.start(), later.end())
                    : earlier);
      }
    }
    List<DailySum> changes = new ArrayList<>(sources.book(changed, zone));
    changes.addAll(mrr.book(slice.stream().map(Noted::subscriptions).toList(), zone));
    sums.add(changes);
    return slice.size() == SLICE_CHANGES || objects >= SLICE_OBJECTS;
  }

  /**
   * A customer's changes are noted under their lock, so their positions are in the order of their
   * commits.
   */
  private List<Noted> take(long upTo) {
    return sql
        .list(
            """
            delete from report_change where account_id = ? and position = any(array(
              select position from (
                select position, sum(size) over (order by position) - size as ahead
                from (select position, size from report_change where account_id = ? and position <= ? order by position limit %d) oldest) sized
              where ahead < %d))
            returning position, changed_at, source_ids, subscriptions
            """
                .formatted(SLICE_CHANGES, SLICE_OBJECTS),
            row ->
                new Noted(
                    row.getLong(1),
                    Sql.time(row, "changed_at"),
                    List.of((String[]) row.getArray(3).getArray()),
                    Json.readList(row.getString(4), RecurringTerms.State[].class)),
            account.id(),
            account.id(),
            upTo)
        .stream()
        .sorted(Comparator.comparingLong(Noted::position))
        .toList();
  }

  private ZoneId zoneOfBooks() {
    ZoneId own = account.settings().timeZone();
    return sql.first(
            "select time_zone from report_zone where account_id = ?",
            row -> ZoneId.of(row.getString(1)),
            account.id())
        .orElseGet(
            () -> {
              sql.update(
                  "insert into report_zone (account_id, time_zone) values (?, ?)",
                  account.id(),
                  own.getId());
              return own;
            });
  }

  /** Every day and month has moved, so the journal and the sums are derived afresh. */
  private void reopenIn(ZoneId zone) {
    for (String table : List.of("journal_entry", "report_source", "report_sum")) {
      sql.update("delete from " + table + " where account_id = ?", account.id());
    }
    sql.update(
        "update report_zone set time_zone = ? where account_id = ?", zone.getId(), account.id());
    mrr.redate(zone);
    sql.texts("select queue_sources_for_reports(?)", account.id());
  }

  private void lock() {
    sql.texts("select pg_advisory_xact_lock(hashtextextended('books ' || ?, 0))", account.id());
  }

  private boolean tryLock() {
    return sql.first(
            "select pg_try_advisory_xact_lock(hashtextextended('books ' || ?, 0))",
            row -> row.getBoolean(1),
            account.id())
        .orElseThrow();
  }
}
