package dev.dunlin.identity;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.ApiObject;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What console users have done. An entry commits with its action, and holds nothing they typed. */
@ApplicationScoped
public class ActionLog {
  /** One action. {@code requestId} is the {@code correlation_id} of the events that it caused. */
  public record LoggedAction(
      String id,
      String object,
      Instant createdAt,
      String username,
      String action,
      @Nullable String accountId,
      @Nullable String accountName,
      @Nullable String objectId,
      @Nullable String requestId)
      implements ApiObject {}

  @Inject Sql sql;

  /**
   * Returns the entry's id, or nothing if this copy of a form has been carried out before. A second
   * submission waits here for the first to end.
   */
  public Optional<String> begin(String userId, String action, @Nullable String formId) {
    CallContext context = UnitOfWork.current().context();
    return sql.first(
        "insert into console_action (id, user_id, account_id, action, request_id, form_id) values (?, ?, ?, ?, ?, ?) on conflict do nothing returning id",
        row -> row.getString(1),
        Ids.next("act"),
        userId,
        context.accountId(),
        action,
        context.correlationId(),
        formId);
  }

  public void concerns(String entryId, String objectId) {
    sql.update("update console_action set object_id = ? where id = ?", objectId, entryId);
  }

  /** Each filter is optional. */
  public Page<LoggedAction> list(
      @Nullable String accountId,
      @Nullable String username,
      @Nullable String objectId,
      PageRequest page) {
    Map<String, @Nullable String> filters = new LinkedHashMap<>();
    filters.put(" and c.account_id = ?", accountId);
    filters.put(" and lower(u.username) = lower(?)", username);
    filters.put(" and c.object_id = ?", objectId);
    filters.values().removeIf(Objects::isNull);
    return sql.page(
        "select c.*, u.username, a.settings::json ->> 'name' as name from console_action c join console_user u on u.id = c.user_id left join account a on a.id = c.account_id where true"
            + String.join("", filters.keySet()),
        "c.id",
        page,
        row ->
            new LoggedAction(
                row.getString("id"),
                "console_action",
                Sql.time(row, "created_at"),
                row.getString("username"),
                row.getString("action"),
                row.getString("account_id"),
                row.getString("name"),
                row.getString("object_id"),
                row.getString("request_id")),
        filters.values().toArray());
  }
}
