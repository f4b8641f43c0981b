package dev.dunlin.identity;

import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.ApiObject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone who signs in to the console.
 *
 * @param accountIds the accounts that they may open; null is all, present and future
 */
public record ConsoleUser(
    String id,
    String object,
    Instant createdAt,
    String username,
    ConsoleRole role,
    @Nullable List<String> accountIds,
    boolean hasPassword,
    boolean disabled,
    @Nullable Instant lastSignInAt)
    implements ApiObject {
  static ConsoleUser read(ResultSet row) throws SQLException {
    java.sql.Array accounts = row.getArray("account_ids");
    return new ConsoleUser(
        row.getString("id"),
        "console_user",
        Sql.time(row, "created_at"),
        row.getString("username"),
        ConsoleRole.valueOf(row.getString("role")),
        accounts == null ? null : List.of((String[]) accounts.getArray()),
        row.getString("password_hash") != null,
        row.getBoolean("disabled"),
        Sql.timeOrNull(row, "last_sign_in_at"));
  }

  public boolean hasAllAccounts() {
    return accountIds == null;
  }

  public boolean mayOpen(String accountId) {
    return accountIds == null || accountIds.contains(accountId);
  }
}
