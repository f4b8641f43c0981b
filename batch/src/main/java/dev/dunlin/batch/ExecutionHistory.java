package dev.dunlin.batch;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How executions follow from each other, and from the nights. Call it in a transaction. */
@ApplicationScoped
public class ExecutionHistory {
  /**
   * A job's latest night.
   *
   * @param isOwed false if Dunlin was installed after it
   * @param executionId the night's execution, or the last restart of it; null if none has begun
   */
  public record Night(Instant dueAt, boolean isOwed, @Nullable String executionId) {}

  @Inject Sql sql;

  /** The execution and those that it goes on from, which together are one pass of the job. */
  public List<String> withEarlier(String id) {
    return sql.texts(
        """
        with recursive chain as (
          select id, restart_of from job_run where id = ?
          union all
          select job_run.id, job_run.restart_of from job_run join chain on job_run.id = chain.restart_of)
        select id from chain
        """,
        id);
  }

  public Night lastNight(String jobName) {
    OffsetDateTime dueAt = NightlyTimer.lastDue();
    return sql.first(
            """
            with recursive chain as (
              select id, 0 as restarts from job_run where job_name = ? and night = ?::date and status is not null
              union all
              select job_run.id, restarts + 1 from job_run join chain on job_run.restart_of = chain.id)
            select created_at < ?, (select id from chain order by restarts desc limit 1) from installation
            """,
            row -> new Night(dueAt.toInstant(), row.getBoolean(1), row.getString(2)),
            jobName,
            dueAt.toLocalDate(),
            dueAt)
        .orElseThrow();
  }

  Optional<String> restartOf(String id) {
    return sql.texts("select id from job_run where restart_of = ?", id).stream().findFirst();
  }
}
