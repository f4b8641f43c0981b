package dev.dunlin.platform.work;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/** How far behind each kind of work is. It reads only what is due, never what lies ahead. */
@ApplicationScoped
public class Backlog {
  /**
   * One kind of work, on all nodes together.
   *
   * @param lagSeconds how long its oldest due row has been due
   */
  public record OfKind(String kind, long lagSeconds, long due, long parked) {}

  /** Counting stops here, so that a large billing run costs no more to watch than a small one. */
  public static final int MOST_COUNTED = 100_000;

  /**
   * Work on a frozen clock is left out, since it is not late by the wall clock. A row that was put
   * at the head of its lane is due at the epoch, which says nothing of its lag.
   */
  private static final String DUE =
      WorkQueue.WITH_LANE_HEADS
          + ",\n"
          + """
      late as (
        select kind, lane from head join account on account.id = account_id
        where due_at <= ? and (frozen_time is null or kind <> all(?)))
      select name,
        (select greatest(extract(epoch from ?::timestamptz - min(oldest.due_at))::bigint, 0)
         from late, lateral (
           select due_at from due_work w
           where w.kind = late.kind and w.lane = late.lane and w.parked_at is null and w.due_at > 'epoch'
           order by due_at limit 1) oldest
         where late.kind = name),
        (select count(*) from (
          select from late, lateral (
            select from due_work w
            where w.kind = late.kind and w.lane = late.lane and w.parked_at is null and w.due_at <= ?
            limit %1$d) in_lane
          where late.kind = name limit %1$d) due),
        coalesce(parked.count, 0)
      from unnest(?::text[]) name
      left join (select kind, count(*) from due_work where parked_at is not null group by kind) parked
        on parked.kind = name
      """
              .formatted(MOST_COUNTED);

  @Inject Sql sql;
  @Inject WorkHandlers handlers;

  public List<OfKind> byKind() {
    Instant now = WallClock.now();
    return sql.list(
        Sql.BY_INDEX + DUE,
        row -> new OfKind(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)),
        now,
        handlers.namesOnAccountClock(),
        now,
        now,
        handlers.names());
  }
}
