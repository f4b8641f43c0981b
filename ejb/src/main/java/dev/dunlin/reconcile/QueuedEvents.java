package dev.dunlin.reconcile;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What has become of the events that reconciliation queued again. Queued is not yet arrived. */
@ApplicationScoped
public class QueuedEvents {
  /** Where an event stands that an endpoint still lacks. */
  public enum Lack {
    /** An attempt is under way, or planned. */
    STILL_TRYING,
    GIVEN_UP
  }

  /** The kind of their findings. */
  public static final String FINDING = "event_queued";

  /** A finding names its endpoints in its message. */
  private static final String LACKING =
      """
      finding f join delivery d on d.event_id = f.object_id and d.account_id = f.account_id
      where f.kind = 'event_queued' and d.status <> 'DELIVERED' and d.delivered_at is null
        and strpos(f.message, d.endpoint_id) > 0
      """;

  @Inject Sql sql;

  /** By the findings' ids. One whose event has arrived is left out, as are other kinds. */
  public Map<String, Lack> lacking(List<String> findingIds) {
    return sql
        .list(
            "select f.id, bool_or(d.status = 'FAILED' and d.next_retry_at is null) from "
                + LACKING
                + " and f.id = any(?) group by f.id",
            row ->
                Map.entry(row.getString(1), row.getBoolean(2) ? Lack.GIVEN_UP : Lack.STILL_TRYING),
            findingIds)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** How many of the events that these executions queued have not arrived. */
  public long countLacking(List<String> jobExecutionIds) {
    return sql.first(
            "select count(distinct f.object_id) from "
                + LACKING
                + " and f.job_execution_id = any(?)",
            row -> row.getLong(1),
            jobExecutionIds)
        .orElseThrow();
  }
}
