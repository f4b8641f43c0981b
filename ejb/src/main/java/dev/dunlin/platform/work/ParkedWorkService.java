package dev.dunlin.platform.work;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.ApiObject;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Work that kept failing and was set aside, for the operator to see and retry. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ParkedWorkService {
  /** The parked work of one subject, whose id this has. */
  public record ParkedWorkView(
      String id,
      String object,
      String kind,
      String accountId,
      Instant dueAt,
      Instant parkedAt,
      String error)
      implements ApiObject {}

  private static final String PARKED =
      "select * from due_work where parked_at is not null and account_id = coalesce(?, account_id)";

  @Inject Sql sql;

  public Page<ParkedWorkView> list(PageRequest request) {
    return sql.page(PARKED, "subject_id", request, ParkedWorkService::view, accountOrAll());
  }

  public long count() {
    return sql.first(
            "select count(*) from (" + PARKED + ") parked", row -> row.getLong(1), accountOrAll())
        .orElseThrow();
  }

  public Optional<ParkedWorkView> find(String subjectId) {
    return sql.first(
        PARKED + " and subject_id = ?", ParkedWorkService::view, accountOrAll(), subjectId);
  }

  public ParkedWorkView get(String subjectId) {
    return find(subjectId).orElseThrow(() -> Refusal.notFound("parked work", subjectId, null));
  }

  /** Puts the subject's parked work back in the queue, and returns it as it was. */
  public ParkedWorkView retry(String subjectId) {
    ParkedWorkView parked = get(subjectId);
    sql.update(
        "update due_work set parked_at = null, failures = 0, leased_until = null where subject_id = ? and parked_at is not null",
        subjectId);
    return parked;
  }

  /** The operator's transaction has no account, and sees the work of all. */
  private static @Nullable String accountOrAll() {
    return UnitOfWork.current().context().accountId();
  }

  private static ParkedWorkView view(ResultSet row) throws SQLException {
    return new ParkedWorkView(
        row.getString("subject_id"),
        "parked_work",
        row.getString("kind"),
        row.getString("account_id"),
        Sql.time(row, "due_at"),
        Sql.time(row, "parked_at"),
        row.getString("last_error"));
  }
}
