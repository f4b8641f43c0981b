package dev.dunlin.webhook.endpoint;

import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.WebhookFormat;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The little of an endpoint that queueing takes. Every commit of events reads it. */
public record Recipient(
    String id,
    String accountId,
    boolean livemode,
    EventFilter filter,
    BodyShape bodyShape,
    boolean isOrdered) {
  public static final String COLUMNS =
      "id, account_id, livemode, events, format, custom, api_version, ordered";

  public static Recipient read(ResultSet row) throws SQLException {
    return new Recipient(
        row.getString("id"),
        row.getString("account_id"),
        row.getBoolean("livemode"),
        new EventFilter(Json.readList(row.getString("events"), String[].class)),
        BodyShape.given(
            WebhookFormat.valueOf(row.getString("format")),
            Json.readNullable(row.getString("custom"), CustomFormat.class),
            row.getString("api_version")),
        row.getBoolean("ordered"));
  }
}
