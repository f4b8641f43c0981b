package dev.dunlin.batch;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;

/** Dunlin's own record of executions, which gives them ids and each night to one node. */
@ApplicationScoped
public class ExecutionRegister {
  /** An execution, and the number that the server's batch runtime knows it by. */
  record Entry(String id, Instant createdAt, long runtimeId, boolean nightly) {}

  private static final String STARTED =
      "select * from job_run where runtime = ? and runtime_id is not null";

  @Inject Transactions transactions;
  @Inject Sql sql;

  String add(String job, String runtime) {
    String id = Ids.next("jex");
    transactions.run(
        Scope.SYSTEM,
        () ->
            sql.update(
                "insert into job_run (id, job_name, runtime) values (?, ?, ?)", id, job, runtime));
    return id;
  }

  /**
   * Empty if another node has the night, or Dunlin was installed after it. A night whose node died
   * before it started the job is free again after five minutes.
   */
  Optional<String> claimNight(String job, String runtime, OffsetDateTime dueAt) {
    return transactions
        .call(
            Scope.SYSTEM,
            () ->
                sql.texts(
                    """
        insert into job_run (id, job_name, runtime, night)
        select ?, ?, ?, ?::date from installation
        where created_at < ? and not exists (
          select from job_run where job_name = ? and night = ?::date and runtime_id is not null)
        on conflict (job_name, night) do update set runtime = excluded.runtime, created_at = now()
          where job_run.runtime_id is null and job_run.created_at < now() - interval '5 minutes'
        returning id
        """,
                    Ids.next("jex"),
                    job,
                    runtime,
                    dueAt.toLocalDate(),
                    dueAt,
                    job,
                    dueAt.toLocalDate()))
        .stream()
        .findFirst();
  }

  void started(String id, long runtimeId) {
    transactions.run(
        Scope.SYSTEM,
        () -> sql.update("update job_run set runtime_id = ? where id = ?", runtimeId, id));
  }

  Entry get(String runtime, String id) {
    return transactions
        .call(
            Scope.SYSTEM,
            () -> sql.first(STARTED + " and id = ?", ExecutionRegister::entry, runtime, id))
        .orElseThrow(() -> Refusal.notFound("job execution", id, null));
  }

  long runtimeIdOf(String id) {
    return transactions.call(
        Scope.SYSTEM,
        () ->
            sql.first("select runtime_id from job_run where id = ?", row -> row.getLong(1), id)
                .orElseThrow());
  }

  Page<Entry> page(String runtime, PageRequest request) {
    return transactions.call(
        Scope.SYSTEM, () -> sql.page(STARTED, "id", request, ExecutionRegister::entry, runtime));
  }

  private static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        row.getString("id"),
        Sql.time(row, "created_at"),
        row.getLong("runtime_id"),
        row.getString("night") != null);
  }
}
