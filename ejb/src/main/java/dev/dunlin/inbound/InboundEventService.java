package dev.dunlin.inbound;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows incoming events, and retries failed ones. */
@Stateless
@TransactionAttribute(MANDATORY)
public class InboundEventService {
  /** What a list is narrowed to. */
  public record InboundFilter(
      @Nullable String sourceId,
      @Nullable String processorId,
      @Nullable String type,
      @Nullable InboundStatus status) {}

  private static final String SELECT =
      """
      select id, created_at, livemode, sender_id, external_id, type, fetched, status, failures, last_error,
             event_id, content_type, length(body) as body_bytes, %s as body
      from inbound_event where account_id = ?
      """;

  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject Inbox inbox;

  public InboundEventView get(String id) {
    return Optional.of(id)
        .filter(Ids::isWellFormed)
        .flatMap(
            key ->
                sql.first(
                    SELECT.formatted("body") + " and id = ?",
                    InboundEventService::view,
                    account.id(),
                    key))
        .orElseThrow(() -> Refusal.notFound("inbound event", id, null));
  }

  public Page<InboundEventView> list(InboundFilter filter, PageRequest page) {
    StringBuilder query = new StringBuilder(SELECT.formatted("null::bytea"));
    List<Object> values = new ArrayList<>(List.of(account.id()));
    narrow(query, values, "sender_id", filter.sourceId());
    narrow(query, values, "sender_id", filter.processorId());
    narrow(query, values, "type", filter.type());
    narrow(query, values, "status", filter.status());
    return sql.page(query.toString(), "id", page, InboundEventService::view, values.toArray());
  }

  public InboundEventView retry(String id) {
    InboundEventView event = get(id);
    if (event.status() != InboundStatus.FAILED || event.processorId() == null) {
      throw Refusal.wrongState("inbound event", event.status(), "be retried");
    }
    sql.update(
        "update inbound_event set status = 'PENDING', failures = 0 where id = ? and status = 'FAILED'",
        id);
    inbox.schedule(event.processorId(), id, WallClock.now());
    return get(id);
  }

  private static void narrow(
      StringBuilder query, List<Object> values, String column, @Nullable Object value) {
    if (value != null) {
      query.append(" and ").append(column).append(" = ?");
      values.add(value);
    }
  }

  private static InboundEventView view(ResultSet row) throws SQLException {
    String sender = row.getString("sender_id");
    byte[] body = row.getBytes("body");
    return new InboundEventView(
        row.getString("id"),
        "inbound_event",
        Sql.time(row, "created_at"),
        row.getBoolean("livemode"),
        WebhookSource.isSource(sender) ? sender : null,
        WebhookSource.isSource(sender) ? null : sender,
        row.getString("external_id"),
        row.getString("type"),
        row.getBoolean("fetched"),
        InboundStatus.valueOf(row.getString("status")),
        row.getInt("failures"),
        row.getString("last_error"),
        row.getString("event_id"),
        row.getString("content_type"),
        row.getInt("body_bytes"),
        body == null ? null : Base64.getEncoder().encodeToString(body));
  }
}
