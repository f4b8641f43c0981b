package dev.dunlin.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Signed-in browsers. They are rows, so any node serves them; only a token's hash is stored. */
@ApplicationScoped
public class ConsoleSessions {
  /**
   * A session with its user as they are now, so that a change of role holds from the next request.
   *
   * @param id the hash of the browser's token
   */
  public record SignedIn(
      String id, ConsoleUser user, @Nullable String lastAccountId, boolean hasFlash) {}

  private static final String ALIVE =
      "s.seen_at > now() - interval '12 hours' and s.created_at > now() - interval '7 days'";

  @Inject Sql sql;
  @Inject SecretBox box;

  /** Returns the token for the browser to keep. */
  String open(String userId) {
    String token = Ids.random(52);
    sql.update("delete from console_session s where not (" + ALIVE + ")");
    sql.update("insert into console_session (id, user_id) values (?, ?)", idOf(token), userId);
    sql.update("update console_user set last_sign_in_at = now() where id = ?", userId);
    return token;
  }

  public Optional<SignedIn> resume(String token) {
    String id = idOf(token);
    // At most one write a minute, so that reading pages costs no commits.
    sql.update(
        "update console_session s set seen_at = now() where id = ? and seen_at < now() - interval '1 minute' and "
            + ALIVE,
        id);
    return sql.first(
        "select u.*, s.sealed_flash is not null as has_flash from console_session s join console_user u on u.id = s.user_id where s.id = ? and not u.disabled and "
            + ALIVE,
        row ->
            new SignedIn(
                id,
                ConsoleUser.read(row),
                row.getString("last_account_id"),
                row.getBoolean("has_flash")),
        id);
  }

  public void end(String sessionId) {
    sql.update("delete from console_session where id = ?", sessionId);
  }

  void endAllBut(String userId, String sessionId) {
    sql.update("delete from console_session where user_id = ? and id <> ?", userId, sessionId);
  }

  public void rememberAccount(SignedIn session, String accountId) {
    if (!accountId.equals(session.lastAccountId())) {
      sql.update(
          "update console_user set last_account_id = ? where id = ?",
          accountId,
          session.user().id());
    }
  }

  /** A message for the session's next page. It is encrypted, since it may hold a new key. */
  public void leaveFlash(String sessionId, String message) {
    sql.update(
        "update console_session set sealed_flash = ? where id = ?",
        box.seal(message, sessionId),
        sessionId);
  }

  public Optional<String> takeFlash(String sessionId) {
    Optional<String> sealed =
        sql.first(
            "select sealed_flash from console_session where id = ? and sealed_flash is not null for update",
            row -> row.getString(1),
            sessionId);
    sql.update("update console_session set sealed_flash = null where id = ?", sessionId);
    return sealed.map(message -> box.open(message, sessionId));
  }

  private static String idOf(String token) {
    return Digests.sha256Hex(token.getBytes(UTF_8));
  }
}
