package dev.dunlin.platform.work;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.memory.ByteLimit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** The runner's side of the queue: finds due lanes, claims batches and records failures. */
@ApplicationScoped
public class WorkQueue {
  static final int BATCH_SIZE = 100;
  private static final int LEASE_SECONDS = 20;
  private static final int FAILURES_BEFORE_PARKING = 3;

  /** A token begins with its process's id, so that the table shows who holds what. */
  private static final String HOLDER = ProcessHandle.current().pid() + ":";

  /** Visits only the earliest row of each lane, so its cost does not grow with the queue. */
  static final String WITH_LANE_HEADS =
      """
      with recursive head as (
        (select kind, lane, account_id, due_at from due_work where parked_at is null
         order by kind, lane, due_at limit 1)
        union all
        select following.* from head, lateral (
          select kind, lane, account_id, due_at from due_work
          where parked_at is null and (kind, lane) > (head.kind, head.lane)
          order by kind, lane, due_at limit 1) following)""";

  private static final String DUE_LANES =
      WITH_LANE_HEADS
          + "\n"
          + """
      select kind, account_id, lane from head join account on account.id = account_id
      where kind = any(?) and due_at <= coalesce(case when kind = any(?) then frozen_time end, ?)
      """;

  /**
   * The limit is in the text, or a prepared plan would expect a tenth of the lane. The first row is
   * claimed whatever its size.
   */
  private static final String CLAIM =
      """
      with due as materialized (
        select place, bytes, sum(bytes) over (order by due_at, subject_id rows unbounded preceding) - bytes as bytes_before
        from (select place, due_at, subject_id, %s as bytes from (
          select ctid as place, due_at, subject_id from due_work
          where kind = ? and lane = ? and parked_at is null
            and due_at <= coalesce((select frozen_time from account where id = ? and ?), ?)
            and (leased_until is null or leased_until <= now())
          order by due_at limit %d for update skip locked) locked offset 0) measured)
      update due_work set lease_token = ?, leased_until = now() + ? * interval '1 second'
      where ctid = any(array(select place from due where bytes_before = 0 or bytes_before + bytes <= %d))
      returning subject_id, customer_id, (select count(*) from due)
      """;

  @Inject Sql sql;
  @Inject WorkHandlers handlers;

  List<Lane> dueLanes() {
    return sql.list(
        Sql.BY_INDEX + DUE_LANES,
        row ->
            new Lane(handlers.named(row.getString(1)).kind(), row.getString(2), row.getString(3)),
        handlers.names(),
        handlers.namesOnAccountClock(),
        WallClock.now());
  }

  /** Runs {@code ifMoreIsDue} if the batch is full, in rows or in bytes. */
  Claim claim(Lane lane, int limit, Runnable ifMoreIsDue) {
    String token = HOLDER + Ids.random(16);
    String bytes = handlers.named(lane.kind().name()).bytesOfSubject();
    AtomicInteger due = new AtomicInteger();
    List<Claim.Entry> entries =
        sql.list(
            Sql.BY_INDEX + CLAIM.formatted(bytes, limit, ByteLimit.BATCH.bytes()),
            row -> {
              due.set(row.getInt(3));
              return new Claim.Entry(row.getString(1), row.getString(2));
            },
            lane.kind().name(),
            lane.key(),
            lane.accountId(),
            lane.kind().followsAccountClock(),
            WallClock.now(),
            token,
            LEASE_SECONDS);
    if (!entries.isEmpty() && (entries.size() == limit || entries.size() < due.get())) {
      ifMoreIsDue.run();
    }
    return new Claim(lane, token, entries);
  }

  /** Rows that are being written are skipped; they are about to be taken anyway. */
  void renewLease(Claim claim) {
    sql.texts(
        Sql.BY_INDEX
            + """
        update due_work set leased_until = now() + ? * interval '1 second'
        where ctid = any(array(
          select ctid from due_work
          where subject_id = any(?) and kind = ? and lease_token = ? and leased_until > now()
          for update skip locked))
        returning subject_id
        """,
        LEASE_SECONDS,
        claim.subjectIds(),
        claim.lane().kind().name(),
        claim.token());
  }

  /** Frees the rows for any node. Those that are being written are about to be taken anyway. */
  void release(Claim claim) {
    sql.update(
        """
        update due_work set leased_until = null, lease_token = null
        where ctid = any(array(
          select ctid from due_work where subject_id = any(?) and kind = ? and lease_token = ?
          for update skip locked))
        """,
        claim.subjectIds(),
        claim.lane().kind().name(),
        claim.token());
  }

  /** The part of a claim that has been neither stored nor given up. */
  Claim stillHeld(Claim claim) {
    return claim.only(
        Set.copyOf(
            sql.texts(
                "select subject_id from due_work where subject_id = any(?) and kind = ? and lease_token = ?",
                claim.subjectIds(),
                claim.lane().kind().name(),
                claim.token())));
  }

  /** Holds the rows back for a moment, and parks those that keep failing. */
  void fail(Claim claim, Throwable failure) {
    sql.update(
        """
        update due_work
        set failures = failures + 1, last_error = ?, lease_token = null,
            leased_until = now() + (failures + 1) * interval '1 second',
            parked_at = case when failures + 1 >= ? then now() end
        where subject_id = any(?) and kind = ? and lease_token = ?
        """,
        DatabaseFailures.reason(failure).toString().replace('\0', ' '),
        FAILURES_BEFORE_PARKING,
        claim.subjectIds(),
        claim.lane().kind().name(),
        claim.token());
  }
}
