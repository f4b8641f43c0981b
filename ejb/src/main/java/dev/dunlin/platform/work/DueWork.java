package dev.dunlin.platform.work;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Schedules work in the running transaction. A subject has one row per kind; the last call wins.
 */
@ApplicationScoped
public class DueWork {
  private record Key(String kind, String subjectId) {}

  private record Change(
      Lane lane, String subjectId, @Nullable String customerId, @Nullable Instant dueAt) {}

  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject WorkRunner runner;
  @Inject Workers workers;

  /**
   * Sets when a customer's subject is due, or with null that it is not. Hold the customer's lock.
   */
  public void set(WorkKind kind, String subjectId, String customerId, @Nullable Instant dueAt) {
    changes()
        .put(new Change(new Lane(kind, account.id(), account.id()), subjectId, customerId, dueAt));
  }

  /** The same, in a lane that the account has for one outside party, such as a processor. */
  public void setFor(
      String party, WorkKind kind, String subjectId, String customerId, Instant dueAt) {
    changes()
        .put(new Change(Lane.ofParty(kind, account.id(), party), subjectId, customerId, dueAt));
  }

  /** Schedules real-time work in a lane of its own, such as an endpoint's. */
  public void setInLane(WorkKind kind, String laneKey, String subjectId, Instant dueAt) {
    changes().put(new Change(new Lane(kind, account.id(), laneKey), subjectId, null, dueAt));
  }

  /** Schedules new real-time work for now. If the lane is busy, it waits a moment for company. */
  public void addToLane(WorkKind kind, String laneKey, List<String> subjectIds) {
    Lane lane = new Lane(kind, account.id(), laneKey);
    Instant now = WallClock.now();
    subjectIds.forEach(id -> changes().put(new Change(lane, id, null, now)));
    changes().gathered.add(lane);
  }

  /** Drops real-time work that has been done outside the queue. */
  public void cancel(WorkKind kind, String subjectId) {
    changes().put(new Change(new Lane(kind, account.id(), account.id()), subjectId, null, null));
  }

  /**
   * Removes the claimed rows and returns their subjects. Rows that were rescheduled or claimed by
   * another worker meanwhile are left out, so a worker that lost its lease writes nothing.
   */
  public List<String> take(Claim claim) {
    return sql.texts(
        Sql.BY_INDEX
            + "delete from due_work where subject_id"
            + Sql.IS_IN_BATCH
            + " and kind = ? and lease_token = ? returning subject_id",
        claim.subjectIds(),
        claim.lane().kind().name(),
        claim.token());
  }

  /** Whether an earlier transaction has set this work, and it is not done yet. */
  public boolean isSet(WorkKind kind, String subjectId) {
    return !sql.texts(
            "select subject_id from due_work where subject_id = ? and kind = ?",
            subjectId,
            kind.name())
        .isEmpty();
  }

  /** Whether any of the claim is still this worker's. Ask before doing what cannot be undone. */
  public boolean isHeld(Claim claim) {
    return !sql.texts(
            Sql.BY_INDEX
                + "select subject_id from due_work where subject_id = any(?) and kind = ? and lease_token = ?",
            claim.subjectIds(),
            claim.lane().kind().name(),
            claim.token())
        .isEmpty();
  }

  /** Gives up claimed rows that were not started, so that they can be claimed again at once. */
  public void handBack(Claim claim) {
    if (claim.entries().isEmpty()) {
      return;
    }
    sql.texts(
        Sql.BY_INDEX
            + "update due_work set leased_until = null, lease_token = null where subject_id = any(?) and kind = ? and lease_token = ? returning subject_id",
        claim.subjectIds(),
        claim.lane().kind().name(),
        claim.token());
    UnitOfWork.current().firstAfterCommit(() -> runner.wake(claim.lane()));
  }

  /** Makes everything in a real-time lane due now. */
  public void hurry(WorkKind kind, String laneKey) {
    Instant now = WallClock.now();
    sql.update(
        "update due_work set due_at = ? where kind = ? and lane = ? and parked_at is null and due_at > ?",
        now,
        kind.name(),
        laneKey,
        now);
  }

  /** Moves waiting real-time rows to the head of their lane. */
  public void putFirst(WorkKind kind, List<String> subjectIds) {
    sql.update(
        """
        update due_work set due_at = 'epoch' where ctid = any(array(
          select ctid from due_work where subject_id = any(?) and kind = ? and lease_token is null
          for update skip locked))
        """,
        subjectIds,
        kind.name());
  }

  /**
   * Locks the subjects' rows, and returns those that a worker holds. Scheduling one of these would
   * take it from that worker.
   */
  public Set<String> lockAndFindHeld(WorkKind kind, List<String> subjectIds) {
    return Set.copyOf(
        sql.texts(
            """
        with locked as materialized (
          select subject_id, lease_token, leased_until from due_work
          where subject_id = any(?) and kind = ? order by subject_id for update)
        select subject_id from locked where lease_token is not null and leased_until > now()
        """,
            subjectIds,
            kind.name()));
  }

  /** Looks at a lane again a while after the commit, for when the next poll would be too late. */
  public void wakeAfter(Lane lane, Duration delay) {
    UnitOfWork.current()
        .firstAfterCommit(
            () ->
                CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS, workers)
                    .execute(() -> runner.wake(lane)));
  }

  private Changes changes() {
    return UnitOfWork.current().buffer(Changes.class, Changes::new);
  }

  private final class Changes implements UnitOfWork.Buffer {
    private final Map<Key, Change> latest = new LinkedHashMap<>();

    private final Set<Lane> gathered = new HashSet<>();

    void put(Change change) {
      latest.put(new Key(change.lane().kind().name(), change.subjectId()), change);
    }

    @Override
    public int order() {
      return Integer.MAX_VALUE - 1;
    }

    @Override
    public void flush() {
      List<Change> removed =
          latest.values().stream().filter(change -> change.dueAt() == null).toList();
      List<Change> scheduled =
          latest.values().stream().filter(change -> change.dueAt() != null).toList();
      if (!removed.isEmpty()) {
        sql.updateLast(
            "delete from due_work where subject_id"
                + Sql.isAmong(removed)
                + " and (subject_id, kind) in (select * from unnest(?::text[], ?::text[]))",
            Sql.column(removed, Change::subjectId),
            Sql.column(removed, Change::subjectId),
            Sql.column(removed, change -> change.lane().kind().name()));
      }
      if (!scheduled.isEmpty()) {
        schedule(scheduled);
      }
    }

    private void schedule(List<Change> scheduled) {
      sql.updateLast(
          """
          insert into due_work (account_id, subject_id, kind, lane, customer_id, due_at)
          select ?, * from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::timestamptz[])
          on conflict (subject_id, kind) do update
          set due_at = excluded.due_at, lease_token = null, leased_until = null, failures = 0, parked_at = null
          """,
          account.id(),
          Sql.column(scheduled, Change::subjectId),
          Sql.column(scheduled, change -> change.lane().kind().name()),
          Sql.column(scheduled, change -> change.lane().key()),
          Sql.column(scheduled, Change::customerId),
          Sql.column(scheduled, Change::dueAt));
      List<Lane> due = scheduled.stream().filter(this::isDue).map(Change::lane).distinct().toList();
      UnitOfWork.current().firstAfterCommit(() -> due.forEach(this::wake));
    }

    private void wake(Lane lane) {
      if (gathered.contains(lane)) {
        runner.wakeSoon(lane);
      } else {
        runner.wake(lane);
      }
    }

    private boolean isDue(Change change) {
      Instant now = change.lane().kind().followsAccountClock() ? account.now() : WallClock.now();
      return !requireNonNull(change.dueAt()).isAfter(now);
    }
  }
}
