package dev.dunlin.event;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
      select id from event
      where account_id = ? and id > ? and id <= ?
        and (xact + 0 >= ? or xact + 0 = any(?::bigint[]))
        and (xact < ? and xact <> all(?::bigint[])
          or ? and xact >= pg_snapshot_xmax(pg_current_snapshot())::text::bigint)
      order by id limit ?
      """;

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
    List<String> ids = new ArrayList<>();
    if (from.reading() != null) {
      from = readOn(from.seen(), from.reading(), ids, limit);
    }
    if (from.reading() == null) {
      FeedCursor.Commits seen = from.seen();
      from =
          added(seen, now)
              .map(reading -> readOn(seen, reading, ids, limit))
              .orElse(new FeedCursor(now, null));
    }
    return page(ids, from.reading() != null, from);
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

  /** Fills {@code ids} up to the limit, and returns the place after them. */
  private FeedCursor readOn(
      FeedCursor.Commits seen, FeedCursor.Reading reading, List<String> ids, int limit) {
    int room = limit - ids.size();
    List<String> found =
        sql.texts(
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
    ids.addAll(found.subList(0, Math.min(room, found.size())));
    if (found.size() <= room) {
      return new FeedCursor(reading.commits(), null);
    }
    String after = room == 0 ? reading.afterId() : found.get(room - 1);
    return new FeedCursor(seen, new FeedCursor.Reading(reading.commits(), after, reading.lastId()));
  }

  private FeedPage page(List<String> ids, boolean hasMore, FeedCursor next) {
    Map<String, EventView> events =
        entities.all(LoggedEvent.class, ids).stream()
            .collect(Collectors.toMap(LoggedEvent::id, LoggedEvent::view));
    // Retention may have removed one in between.
    return new FeedPage(
        "list",
        ids.stream().filter(events::containsKey).map(events::get).toList(),
        hasMore,
        next.encode());
  }
}
