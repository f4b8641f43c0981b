package dev.dunlin.finding;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.ApiObject;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Raises findings and closes them. What an execution has found stays on its record for good. */
@ApplicationScoped
public class Findings {
  /** Whether anything is left to do. */
  public enum FindingStatus {
    REPAIRED,
    NEEDS_ATTENTION,
    /** A person has dealt with it, or its cause has gone. If it returns, that is a new finding. */
    RESOLVED
  }

  /**
   * The body that resolves a finding.
   *
   * @param accepted the audit leaves it out from now on, unless its difference changes
   */
  public record Resolution(
      @Size(max = 2000) @Nullable String resolution, @Nullable Boolean accepted) {}

  /** A person is about to resolve it. An observer may refuse. */
  public record Resolving(FindingView finding) {}

  /** Something found about one object. */
  public record Finding(String kind, FindingStatus status, String objectId, String message) {}

  /** A stored finding. */
  public record FindingView(
      String id,
      String object,
      Instant createdAt,
      String accountId,
      String kind,
      FindingStatus status,
      String objectId,
      String message,
      @Nullable String jobExecutionId,
      @Nullable Instant resolvedAt,
      @Nullable String resolvedBy,
      @Nullable String resolution,
      boolean accepted)
      implements ApiObject {}

  /** The {@code resolved_by} of a finding whose cause has gone. No username has a space. */
  public static final String BY_DUNLIN = "Dunlin itself";

  @Inject Sql sql;
  @Inject Event<Resolving> resolving;

  /** Records, once per kind and object, something that the engine met outside any job. */
  public void flag(String kind, String objectId, String message) {
    store(null, List.of(new Finding(kind, FindingStatus.NEEDS_ATTENTION, objectId, message)));
  }

  /** What needs a person is stored once, however many executions meet it. */
  public void store(@Nullable String jobExecutionId, List<Finding> findings) {
    insert(jobExecutionId, findings, FindingStatus.REPAIRED, "do nothing");
    insert(
        jobExecutionId,
        findings,
        FindingStatus.NEEDS_ATTENTION,
        """
        (object_id, kind) where status = 'NEEDS_ATTENTION' do update
        set message = excluded.message,
            job_execution_id = coalesce(excluded.job_execution_id, finding.job_execution_id)
        """);
  }

  /** Whether the operator has been told of it, even if they have resolved it since. */
  public boolean wasRaised(String kind, String objectId) {
    return !sql.texts(
            "select id from finding where account_id = ? and kind = ? and object_id = ? limit 1",
            UnitOfWork.current().accountId(),
            kind,
            objectId)
        .isEmpty();
  }

  /** Takes back findings that have ceased to be true. One that an execution has met is resolved. */
  public void withdraw(String kind, Collection<String> objectIds) {
    if (!objectIds.isEmpty()) {
      sql.update(
          """
          with unmet as (
            delete from finding
            where object_id = any(?) and kind = ? and status = 'NEEDS_ATTENTION' and job_execution_id is null
            returning id)
          update finding set status = 'RESOLVED', resolved_at = now(), resolved_by = ?, resolution = 'It is no longer so.'
          where object_id = any(?) and kind = ? and status = 'NEEDS_ATTENTION' and id not in (select id from unmet)
          """,
          objectIds,
          kind,
          BY_DUNLIN,
          objectIds,
          kind);
    }
  }

  /**
   * Resolves those of the findings that are still open, with a sentence on why their cause has
   * gone.
   */
  public void lapse(Collection<String> ids, String why) {
    if (!ids.isEmpty()) {
      sql.update(
          "update finding set status = 'RESOLVED', resolved_at = now(), resolved_by = ?, resolution = ? where id = any(?) and status = 'NEEDS_ATTENTION'",
          BY_DUNLIN,
          why,
          ids);
    }
  }

  private void insert(
      @Nullable String jobExecutionId, List<Finding> all, FindingStatus status, String onConflict) {
    Collection<Finding> findings =
        all.stream()
            .filter(finding -> finding.status() == status)
            .collect(
                Collectors.toMap(
                    finding -> finding.kind() + finding.objectId(),
                    finding -> finding,
                    (first, repeat) -> first,
                    LinkedHashMap::new))
            .values();
    if (!findings.isEmpty()) {
      sql.update(
          """
          with stored as (
            insert into finding (account_id, job_execution_id, status, id, kind, object_id, message)
            select ?, ?, ?, * from unnest(?::text[], ?::text[], ?::text[], ?::text[]) on conflict %s
            returning id, message)
          insert into finding_sighting (id, job_execution_id, finding_id, message)
          select execution_id || id, execution_id, id, message from stored, (select ?::text as execution_id) own
          where execution_id is not null
          on conflict do nothing
          """
              .formatted(onConflict),
          UnitOfWork.current().accountId(),
          jobExecutionId,
          status,
          Sql.column(findings, finding -> Ids.next("fnd")),
          Sql.column(findings, Finding::kind),
          Sql.column(findings, Finding::objectId),
          Sql.column(findings, Finding::message),
          jobExecutionId);
    }
  }

  /** Only the operator's transaction, which has no account, reaches those of every account. */
  public FindingView get(String id) {
    return sql.first(
            "select * from finding where id = ? and account_id = coalesce(?, account_id)",
            Findings::view,
            id,
            UnitOfWork.current().context().accountId())
        .orElseThrow(() -> Refusal.notFound("finding", id, null));
  }

  public FindingView resolve(String id, Resolution request, String resolvedBy) {
    resolving.fire(new Resolving(get(id)));
    int resolved =
        sql.update(
            "update finding set status = 'RESOLVED', resolved_at = now(), resolved_by = ?, resolution = ?, accepted = ? where id = ? and status = 'NEEDS_ATTENTION'",
            resolvedBy,
            request.resolution(),
            Boolean.TRUE.equals(request.accepted()),
            get(id).id());
    if (resolved == 0) {
      throw Refusal.wrongState("finding", get(id).status(), "be resolved");
    }
    return get(id);
  }

  static FindingView view(ResultSet row) throws SQLException {
    return new FindingView(
        row.getString("id"),
        "finding",
        Sql.time(row, "created_at"),
        row.getString("account_id"),
        row.getString("kind"),
        FindingStatus.valueOf(row.getString("status")),
        row.getString("object_id"),
        row.getString("message"),
        row.getString("job_execution_id"),
        Sql.timeOrNull(row, "resolved_at"),
        row.getString("resolved_by"),
        row.getString("resolution"),
        row.getBoolean("accepted"));
  }
}
