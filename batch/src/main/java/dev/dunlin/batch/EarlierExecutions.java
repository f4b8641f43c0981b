package dev.dunlin.batch;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.json.Json;
import jakarta.batch.operations.NoSuchJobExecutionException;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Copies into the registry what a release before it left only in this kind of server's tables. */
@ApplicationScoped
public class EarlierExecutions {
  @Inject Transactions transactions;
  @Inject Sql sql;

  void copySome() {
    transactions
        .call(
            CallContext.SYSTEM,
            () ->
                sql.list(
                    "select id, runtime_id from job_run where status is null and runtime = ? and runtime_id is not null order by id desc limit 200",
                    row -> Map.entry(row.getString(1), row.getLong(2)),
                    JobService.runtime()))
        .forEach(earlier -> copy(earlier.getKey(), earlier.getValue()));
  }

  private void copy(String id, long runtimeId) {
    try {
      Properties parameters = BatchRuntime.getJobOperator().getParameters(runtimeId);
      store(id, ReconcileParameters.of(parameters), ExecutionProgress.of(runtimeId));
    } catch (NoSuchJobExecutionException purged) {
      // With its parameters unknown, it must not be restarted.
      store(
          id,
          ReconcileParameters.EVERYTHING,
          new ExecutionProgress(BatchStatus.ABANDONED, null, null, List.of()));
    }
  }

  private void store(String id, ReconcileParameters parameters, ExecutionProgress progress) {
    transactions.run(
        CallContext.SYSTEM,
        () ->
            sql.update(
                "update job_run set status = ?, parameters = ?, started_at = ?::timestamptz, ended_at = ?::timestamptz, steps = ? where id = ? and status is null",
                progress.hasEnded() ? progress.status() : BatchStatus.FAILED,
                Json.write(parameters),
                progress.startedAt(),
                progress.endedAt(),
                Json.write(progress.steps()),
                id));
  }
}
