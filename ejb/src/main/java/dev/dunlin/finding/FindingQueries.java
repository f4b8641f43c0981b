package dev.dunlin.finding;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists and counts findings: all that there are, or those that job executions have met. */
@ApplicationScoped
public class FindingQueries {
  /** How many findings some executions have met, and how many of those need attention today. */
  public record FindingTally(long found, long open) {}

  /** One execution's meeting with a finding. */
  public record Sighting(String jobExecutionId, String message) {}

  /** The message is the latest of these executions', and the status is today's. */
  private static final String AS_MET =
      """
      select * from (
        select distinct on (f.id) f.id, f.created_at, account_id, kind, status, object_id, s.message, s.job_execution_id,
          resolved_at, resolved_by, resolution, accepted
        from finding_sighting s join finding f on f.id = s.finding_id
        where s.job_execution_id = any(?) order by f.id, s.job_execution_id desc) met
      where account_id = coalesce(?, account_id) and status = coalesce(?, status)
      """;

  @Inject Sql sql;

  public Page<Findings.FindingView> list(
      @Nullable String accountId,
      @Nullable String jobExecutionId,
      Findings.@Nullable FindingStatus status,
      PageRequest request) {
    return jobExecutionId != null
        ? metBy(List.of(jobExecutionId), accountId, status, request)
        : sql.page(
            "select * from finding where account_id = coalesce(?, account_id) and status = coalesce(?, status)",
            "id",
            request,
            Findings::view,
            accountId,
            status);
  }

  public Page<Findings.FindingView> metBy(
      List<String> jobExecutionIds,
      @Nullable String accountId,
      Findings.@Nullable FindingStatus status,
      PageRequest request) {
    return sql.page(AS_MET, "id", request, Findings::view, jobExecutionIds, accountId, status);
  }

  public FindingTally tally(List<String> jobExecutionIds) {
    return sql.first(
            """
            select count(*), count(*) filter (where status = 'NEEDS_ATTENTION') from finding
            where id in (select finding_id from finding_sighting where job_execution_id = any(?))
            """,
            row -> new FindingTally(row.getLong(1), row.getLong(2)),
            jobExecutionIds)
        .orElseThrow();
  }

  public Map<String, Long> countByKind(String jobExecutionId) {
    Map<String, Long> counts = new TreeMap<>();
    sql.list(
            "select kind, count(*) from finding_sighting s join finding f on f.id = finding_id where s.job_execution_id = ? group by kind",
            row -> Map.entry(row.getString(1), row.getLong(2)),
            jobExecutionId)
        .forEach(count -> counts.put(count.getKey(), count.getValue()));
    return counts;
  }

  /** In one account, or in all. */
  public long countOpen(@Nullable String accountId) {
    return sql.first(
            "select count(*) from finding where status = 'NEEDS_ATTENTION' and account_id = coalesce(?, account_id)",
            row -> row.getLong(1),
            accountId)
        .orElseThrow();
  }

  /** Newest first. */
  public List<Sighting> latestSightings(String findingId, int limit) {
    return sql.list(
        "select job_execution_id, message from finding_sighting where finding_id = ? order by job_execution_id desc limit ?",
        row -> new Sighting(row.getString(1), row.getString(2)),
        findingId,
        limit);
  }
}
