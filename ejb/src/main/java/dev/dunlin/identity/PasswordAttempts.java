package dev.dunlin.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;

/**
 * Limits guesses at passwords, across all nodes. An attempt is counted before its password is
 * checked, so that many at once get no further than one after another.
 */
@ApplicationScoped
public class PasswordAttempts {
  private static final int WINDOW_MINUTES = 15;
  private static final int FOR_A_NAME_FROM_AN_ADDRESS = 5;
  private static final int FOR_A_NAME = 50;
  private static final int FROM_AN_ADDRESS = 100;

  @Inject Sql sql;

  /** A refusal rolls all the counts back, so that one address cannot lock a user out elsewhere. */
  void count(String username, String address) {
    sql.update(
        "delete from password_attempts where key in (select key from password_attempts where since < now() - make_interval(mins => ?) for update skip locked)",
        WINDOW_MINUTES);
    countUpTo(FROM_AN_ADDRESS, key("", address));
    countUpTo(FOR_A_NAME, key(username, ""));
    countUpTo(FOR_A_NAME_FROM_AN_ADDRESS, key(username, address));
  }

  void succeeded(String username, String address) {
    for (String key : List.of(key("", address), key(username, ""))) {
      sql.update("update password_attempts set count = count - 1 where key = ?", key);
    }
    sql.update("delete from password_attempts where key = ?", key(username, address));
  }

  private void countUpTo(int limit, String key) {
    int counted =
        sql.update(
            "insert into password_attempts as a (key) values (?) on conflict (key) do update set count = a.count + 1 where a.count < ?",
            key,
            limit);
    if (counted == 0) {
      throw new Refusal(
          Refusal.Kind.RATE_LIMIT,
          "too_many_attempts",
          "There have been too many wrong passwords. Try again in " + WINDOW_MINUTES + " minutes.",
          null);
    }
  }

  /** Hashed, since people type their password into the wrong box. */
  private static String key(String username, String address) {
    return Digests.sha256Hex((address + " " + username.toLowerCase(Locale.ROOT)).getBytes(UTF_8));
  }
}
