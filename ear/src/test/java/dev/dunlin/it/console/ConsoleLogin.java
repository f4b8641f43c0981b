package dev.dunlin.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.it.Database;
import dev.dunlin.it.Deployed;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** A console user that a test has made, and their password. */
public record ConsoleLogin(String id, String username, String password) {
  private static @Nullable ConsoleLogin sharedAdmin;

  /** Limited to the accounts, if any are given. Each use of its password takes about a second. */
  public static ConsoleLogin create(Deployed dunlin, String role, String... accountIds) {
    String password = UUID.randomUUID().toString();
    return create(dunlin, Map.of("role", role, "password", password), password, accountIds);
  }

  /**
   * For tests that are not about passwords. A stored hash names its own cost, and this one's is
   * low.
   */
  public static ConsoleLogin withCheapHash(Deployed dunlin, String role, String... accountIds) {
    ConsoleLogin login =
        create(dunlin, Map.of("role", role), UUID.randomUUID().toString(), accountIds);
    Database.of(dunlin)
        .run(
            "update console_user set password_hash = ? where id = ?",
            cheapHash(login.password()),
            login.id());
    return login;
  }

  /** One admin of all accounts for the whole run. Tests must not change it. */
  public static synchronized ConsoleLogin admin(Deployed dunlin) {
    if (sharedAdmin == null) {
      sharedAdmin = withCheapHash(dunlin, "admin");
    }
    return sharedAdmin;
  }

  private static ConsoleLogin create(
      Deployed dunlin, Map<String, String> fields, String password, String... accountIds) {
    String username =
        fields.get("role") + "-" + UUID.randomUUID().toString().substring(0, 8) + "@example.com";
    Map<String, Object> body = new HashMap<>(fields);
    body.put("username", username);
    if (accountIds.length > 0) {
      body.put("account_ids", List.of(accountIds));
    }
    return new ConsoleLogin(
        dunlin.operator().create("/v1/console-users", body), username, password);
  }

  private static String cheapHash(String password) {
    PBEKeySpec oneRound = new PBEKeySpec(password.toCharArray(), "salt".getBytes(UTF_8), 1, 256);
    try {
      byte[] key =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
              .generateSecret(oneRound)
              .getEncoded();
      return "pbkdf2-sha512:1:salt:" + HexFormat.of().formatHex(key);
    } catch (GeneralSecurityException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
