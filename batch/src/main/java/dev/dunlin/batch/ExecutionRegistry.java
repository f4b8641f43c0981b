package dev.dunlin.batch;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.telemetry.JobMetrics;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The executions of all nodes, since each kind of server keeps its batch tables to itself. One that
 * has not ended has a lease, which its node renews.
 */
@ApplicationScoped
public class ExecutionRegistry {
  private record Lapsed(String id, String job, boolean failed, int takeovers, Instant createdAt) {}

  private static final Logger LOG = Logger.getLogger(ExecutionRegistry.class.getName());
  private static final String KNOWN = "select * from job_run where status is not null";
  private static final String LEASE = "now() + interval '20 seconds'";

  /** So that a job that kills its node does not go round all the others for ever. */
  private static final int MAX_TAKEOVERS = 4;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject JobMetrics metrics;

  Execution add(String job, ReconcileParameters parameters) {
    return one(
            "insert into job_run (id, job_name, runtime, parameters, status, leased_until) values (?, ?, ?, ?, 'STARTING', %s) returning *"
                .formatted(LEASE),
            Ids.next("jex"),
            job,
            JobService.runtime(),
            Json.write(parameters))
        .orElseThrow();
  }

  /** Empty if another node has the night, or Dunlin was installed after it. */
  Optional<Execution> claimNight(String job, OffsetDateTime dueAt) {
    return one(
        """
        insert into job_run (id, job_name, runtime, night, parameters, status, leased_until)
        select ?, ?, ?, ?::date, ?, 'STARTING', %s from installation where created_at < ?
        on conflict (job_name, night) do nothing
        returning *
        """
            .formatted(LEASE),
        Ids.next("jex"),
        job,
        JobService.runtime(),
        dueAt.toLocalDate(),
        Json.write(ReconcileParameters.EVERYTHING),
        dueAt);
  }

  /** Empty unless it is stopped or failed, and has not been restarted yet. */
  Optional<Execution> restart(String id) {
    return transactions.call(CallContext.SYSTEM, () -> addRestartOf(id, 0));
  }

  /** Ends the executions whose leases have run out, and returns those that go on for them. */
  List<Execution> takeOver() {
    return transactions.call(
        CallContext.SYSTEM,
        () -> {
          List<Execution> successors = new ArrayList<>();
          for (Lapsed lapsed : endLapsed()) {
            if (lapsed.failed() && lapsed.takeovers() < MAX_TAKEOVERS) {
              addRestartOf(lapsed.id(), lapsed.takeovers() + 1).ifPresent(successors::add);
            } else if (lapsed.failed()) {
              UnitOfWork.current().afterCommit(() -> giveUp(lapsed));
            }
          }
          return successors;
        });
  }

  /**
   * Renews the lease, or with the execution's end drops it. Returns the status as it now stands,
   * which is stopping if someone has asked for that, or nothing if it has been taken over.
   */
  Optional<BatchStatus> store(
      String id, long runtimeId, ExecutionProgress progress, @Nullable Checkpoint checkpoint) {
    String position = Json.writeNullable(checkpoint);
    return one(
            """
            update job_run
            set status = case when status = 'STOPPING' and not ? then status else ? end,
                leased_until = case when not ? then %s end,
                takeovers = case when checkpoint is not distinct from ? then takeovers else 0 end,
                runtime_id = ?, started_at = ?::timestamptz, ended_at = ?::timestamptz, steps = ?, checkpoint = ?
            where id = ? and leased_until is not null
            returning *
            """
                .formatted(LEASE),
            progress.hasEnded(),
            progress.status(),
            progress.hasEnded(),
            position,
            runtimeId,
            progress.startedAt(),
            progress.endedAt(),
            Json.write(progress.steps()),
            position,
            id)
        .map(stored -> stored.progress().status());
  }

  void storeFailure(String id, JobFailure failure) {
    one(
        "update job_run set failure_cause = ?, failure_account_id = ?, failure_error = ? where id = ? and leased_until is not null returning *",
        failure.cause(),
        failure.accountId(),
        failure.error(),
        id);
  }

  /** Lets any node take it over now. */
  void release(String id, @Nullable Checkpoint checkpoint, JobFailureCause cause) {
    one(
        "update job_run set leased_until = now(), checkpoint = ?, failure_cause = ? where id = ? and leased_until is not null returning *",
        Json.writeNullable(checkpoint),
        cause,
        id);
  }

  /** Returns whether it was running. */
  boolean askToStop(String id) {
    return one(
            "update job_run set status = 'STOPPING' where id = ? and leased_until is not null returning *",
            id)
        .isPresent();
  }

  /** Returns whether it was stopped or failed. */
  boolean abandon(String id) {
    return one(
            "update job_run set status = 'ABANDONED' where id = ? and status in ('STOPPED', 'FAILED') returning *",
            id)
        .isPresent();
  }

  Execution get(String id) {
    return one(KNOWN + " and id = ?", id)
        .orElseThrow(() -> Refusal.notFound("job execution", id, null));
  }

  Page<Execution> page(PageRequest request) {
    return transactions.call(
        CallContext.SYSTEM, () -> sql.page(KNOWN, "id", request, ExecutionRegistry::execution));
  }

  private List<Lapsed> endLapsed() {
    return sql.list(
        """
        update job_run
        set status = case status when 'STOPPING' then 'STOPPED' else 'FAILED' end,
            failure_cause = case when status <> 'STOPPING' then coalesce(failure_cause, 'NODE_LOST') end,
            ended_at = now(), leased_until = null
        where id = any(array(
          select id from job_run where leased_until < now() for no key update skip locked))
        returning id, job_name, status = 'FAILED', takeovers, created_at
        """,
        row ->
            new Lapsed(
                row.getString(1),
                row.getString(2),
                row.getBoolean(3),
                row.getInt(4),
                Sql.time(row, "created_at")));
  }

  private void giveUp(Lapsed lapsed) {
    LOG.severe(
        () ->
            "The execution "
                + lapsed.id()
                + " was broken off again with no progress, and stays failed.");
    metrics.ended(
        lapsed.job(),
        JobMetrics.JobOutcome.FAILED,
        Duration.between(lapsed.createdAt(), WallClock.now()).abs());
  }

  private Optional<Execution> addRestartOf(String id, int takeovers) {
    return sql.first(
        """
        insert into job_run (id, job_name, runtime, parameters, checkpoint, restart_of, takeovers, status, leased_until)
        select ?, job_name, ?, parameters, checkpoint, id, ?, 'STARTING', %s
        from job_run where id = ? and status in ('STOPPED', 'FAILED')
        on conflict (restart_of) do nothing
        returning *
        """
            .formatted(LEASE),
        ExecutionRegistry::execution,
        Ids.next("jex"),
        JobService.runtime(),
        takeovers,
        id);
  }

  private Optional<Execution> one(String statement, @Nullable Object... parameters) {
    return transactions.call(
        CallContext.SYSTEM, () -> sql.first(statement, ExecutionRegistry::execution, parameters));
  }

  private static Execution execution(ResultSet row) throws SQLException {
    BatchStatus status = BatchStatus.valueOf(row.getString("status"));
    boolean hasEnded = row.getString("leased_until") == null;
    return new Execution(
        row.getString("id"),
        Sql.time(row, "created_at"),
        row.getString("job_name"),
        row.getString("night") != null,
        row.getString("restart_of"),
        Json.read(row.getString("parameters"), ReconcileParameters.class),
        new ExecutionProgress(
            status,
            Sql.timeOrNull(row, "started_at"),
            Sql.timeOrNull(row, "ended_at"),
            Json.readList(row.getString("steps"), JobExecutionView.StepView[].class).stream()
                .map(step -> hasEnded ? step.cutOffAs(status) : step)
                .toList()),
        Json.readNullable(row.getString("checkpoint"), Checkpoint.class),
        status == BatchStatus.FAILED || status == BatchStatus.ABANDONED ? failure(row) : null);
  }

  private static @Nullable JobFailure failure(ResultSet row) throws SQLException {
    String cause = row.getString("failure_cause");
    return cause == null
        ? null
        : JobFailure.of(
            JobFailureCause.valueOf(cause),
            row.getString("failure_account_id"),
            row.getString("failure_error"));
  }
}
