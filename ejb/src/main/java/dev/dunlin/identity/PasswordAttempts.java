package dev.dunlin.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Limits guesses at passwords, across all nodes. An attempt is counted before its password is
 * checked, so that many at once get no further than one after another.
 */
@ApplicationScoped
public class PasswordAttempts {
  /**
   * Until when a username's password is refused: from every address, or from those that guessed.
   */
  public record Lockout(Instant until, boolean isEverywhere) {}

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
    String name = key(username, "");
    countUpTo(FROM_AN_ADDRESS, key("", address), null);
    countUpTo(FOR_A_NAME, name, name);
    countUpTo(FOR_A_NAME_FROM_AN_ADDRESS, key(username, address), name);
  }

  public Optional<Lockout> lockoutOf(String username) {
    String name = key(username, "");
    return sql.first(
        """
        select since + make_interval(mins => ?) as until, key = ? as is_everywhere from password_attempts
        where (key = ? or name_key = ?) and since > now() - make_interval(mins => ?)
          and count >= case when key = ? then ? else ? end
        order by is_everywhere desc, until desc limit 1
        """,
        row -> new Lockout(Sql.time(row, "until"), row.getBoolean("is_everywhere")),
        WINDOW_MINUTES,
        name,
        name,
        name,
        WINDOW_MINUTES,
        name,
        FOR_A_NAME,
        FOR_A_NAME_FROM_AN_ADDRESS);
  }

  /** Forgets the wrong passwords for a username. An address's own count stays. */
  public void unlock(String username) {
    String name = key(username, "");
    // In the order in which an attempt locks them.
    sql.update("delete from password_attempts where key = ?", name);
    sql.update("delete from password_attempts where name_key = ?", name);
  }

  void succeeded(String username, String address) {
    for (String key : List.of(key("", address), key(username, ""))) {
      sql.update("update password_attempts set count = count - 1 where key = ?", key);
    }
    sql.update("delete from password_attempts where key = ?", key(username, address));
  }

  private void countUpTo(int limit, String key, @Nullable String nameKey) {
    int counted =
        sql.update(
            "insert into password_attempts as a (key, name_key) values (?, ?) on conflict (key) do update set count = a.count + 1 where a.count < ?",
            key,
            nameKey,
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
