package dev.dunlin.it.console;

import dev.dunlin.it.Deployed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A console user that a test has made, and their password. */
public record ConsoleLogin(String id, String username, String password) {
  private static @Nullable ConsoleLogin sharedAdmin;

  /** Limited to the accounts, if any are given. Hashing its password takes a while. */
  public static ConsoleLogin create(Deployed dunlin, String role, String... accountIds) {
    String username = role + "-" + UUID.randomUUID().toString().substring(0, 8) + "@example.com";
    String password = UUID.randomUUID().toString();
    Map<String, Object> body =
        new HashMap<>(Map.of("username", username, "password", password, "role", role));
    if (accountIds.length > 0) {
      body.put("account_ids", List.of(accountIds));
    }
    return new ConsoleLogin(
        dunlin.operator().create("/v1/console-users", body), username, password);
  }

  /** One admin of all accounts for the whole run. Tests must not change it. */
  public static synchronized ConsoleLogin admin(Deployed dunlin) {
    if (sharedAdmin == null) {
      sharedAdmin = create(dunlin, "admin");
    }
    return sharedAdmin;
  }
}
