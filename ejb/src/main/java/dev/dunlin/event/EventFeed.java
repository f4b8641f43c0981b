package dev.dunlin.event;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.RowBytes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the log oldest first. It skips no event, and waits for no open transaction. */
@ApplicationScoped
public class EventFeed {
  /**
   * With {@code has_more} false, the reader has caught up and should pause before it asks again.
   */
  public record FeedPage(String object, List<EventView> data, boolean hasMore, String nextCursor) {}

  private static final int DEFAULT_LIMIT = 100;
  private static final int MAX_LIMIT = 1000;

  /** More than an ordinary event has, so that the longest page of those is not cut. */
  private static final long BYTES_AN_EVENT = 4096;

  /** The offset keeps the planner from walking the account's ids to find the least. */
  private static final String NEW_IDS =
      """
      select left(min(id), -1), max(id) from (
        select id from event
        where account_id = ? and xact >= ? and (xact >= ? or xact = any(?::bigint[])) offset 0) added
      having count(*) > 0
      """;

  /** A number that this database has not reached came with a restored dump, and is old. */
  private static final String PAGE =
      """
      select id, %s from event
      where account_id = ? and id > ? and id <= ?
        and (xact + 0 >= ? or xact + 0 = any(?::bigint[]))
        and (xact < ? and xact <> all(?::bigint[])
          or ? and xact >= pg_snapshot_xmax(pg_current_snapshot())::text::bigint)
      order by id limit ?
      """
          .formatted(RowBytes.of(LoggedEvent.class).sql());

  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  /** Without a cursor it starts at the oldest event, and with {@code now} after the newest. */
  public FeedPage read(@Nullable String cursor, @Nullable Integer wanted) {
    int limit = requireNonNullElse(wanted, DEFAULT_LIMIT);
    if (limit < 1 || limit > MAX_LIMIT) {
      throw Refusal.invalid("limit", "must be from 1 to " + MAX_LIMIT);
    }
    FeedCursor.Commits now =
        FeedCursor.Commits.ofSnapshot(sql.texts("select pg_current_snapshot()::text").get(0));
    if ("now".equals(cursor)) {
      return page(List.of(), false, new FeedCursor(now, null));
    }
    FeedCursor from =
        cursor == null || cursor.isEmpty() ? FeedCursor.START : FeedCursor.decode(cursor);
    if (from.seen().below() > now.below()) {
      throw FeedCursor.unknown();
    }
    List<ByteLimit.Row> rows = new ArrayList<>();
    if (from.reading() != null) {
      from = readOn(from.seen(), from.reading(), rows, limit);
    }
    if (from.reading() == null) {
      FeedCursor.Commits seen = from.seen();
      from =
          added(seen, now)
              .map(reading -> readOn(seen, reading, rows, limit))
              .orElse(new FeedCursor(now, null));
    }
    return page(rows, from.reading() != null, from);
  }

  private Optional<FeedCursor.Reading> added(FeedCursor.Commits seen, FeedCursor.Commits now) {
    if (seen.equals(FeedCursor.START.seen())) {
      return Optional.of(new FeedCursor.Reading(now, "", "~"));
    }
    return sql.first(
        NEW_IDS,
        row -> new FeedCursor.Reading(now, row.getString(1), row.getString(2)),
        account.id(),
        seen.firstMissing(),
        seen.below(),
        seen.except());
  }

  /** Fills {@code rows} up to the limits, and returns the place after them. */
  private FeedCursor readOn(
      FeedCursor.Commits seen, FeedCursor.Reading reading, List<ByteLimit.Row> rows, int limit) {
    int room = limit - rows.size();
    List<ByteLimit.Row> found =
        sql.sizes(
            PAGE,
            account.id(),
            reading.afterId(),
            reading.lastId(),
            seen.below(),
            seen.except(),
            reading.commits().below(),
            reading.commits().except(),
            seen.equals(FeedCursor.START.seen()),
            room + 1);
    ByteLimit bytes = new ByteLimit(Math.max(ByteLimit.BATCH.bytes(), limit * BYTES_AN_EVENT));
    int taken =
        bytes.first(Stream.concat(rows.stream(), found.stream()).limit(limit).toList()).size()
            - rows.size();
    rows.addAll(found.subList(0, taken));
    if (taken == found.size()) {
      return new FeedCursor(reading.commits(), null);
    }
    String after = taken == 0 ? reading.afterId() : found.get(taken - 1).id();
    return new FeedCursor(seen, new FeedCursor.Reading(reading.commits(), after, reading.lastId()));
  }

  /** Retention may have removed an event in between. */
  private FeedPage page(List<ByteLimit.Row> rows, boolean hasMore, FeedCursor next) {
    List<LoggedEvent> events = entities.measured(LoggedEvent.class, new Where(), rows);
    // Each is parsed as it is written, since the trees of a whole page could pass 100 MB.
    List<EventView> views =
        new AbstractList<>() {
          @Override
          public EventView get(int index) {
            return events.get(index).view();
          }

          @Override
          public int size() {
            return events.size();
          }
        };
    return new FeedPage("list", views, hasMore, next.encode());
  }
}
