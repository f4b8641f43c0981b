package dev.dunlin.identity;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates, reads and changes console users. None is deleted, since the action log names them. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ConsoleUserService {
  @Inject Sql sql;
  @Inject AccountService accounts;
  @Inject ConsoleSessions sessions;
  @Inject PasswordAttempts attempts;

  public ConsoleUser create(ConsoleUserSettings settings) {
    String id = Ids.next("usr");
    String hash = hashOf(settings);
    check(id, settings);
    sql.update(
        "insert into console_user (id, username, password_hash, role, account_ids, disabled) values (?, ?, ?, ?, ?::text[], ?)",
        id,
        settings.username(),
        hash,
        settings.role(),
        settings.accountIds(),
        Boolean.TRUE.equals(settings.disabled()));
    return get(id);
  }

  public ConsoleUser get(String id) {
    return sql.first("select * from console_user where id = ?", ConsoleUser::read, id)
        .orElseThrow(() -> Refusal.notFound("console user", id, null));
  }

  public Page<ConsoleUser> list(PageRequest page) {
    return sql.page("select * from console_user where true", "id", page, ConsoleUser::read);
  }

  public Map<String, String> namesById(Collection<String> ids) {
    return sql.list("select * from console_user where id = any(?)", ConsoleUser::read, ids).stream()
        .collect(Collectors.toMap(ConsoleUser::id, ConsoleUser::username));
  }

  /** A new password, or none, signs the user out everywhere, as does a new name or disabling. */
  public ConsoleUser update(String id, Patch<ConsoleUserSettings> patch) {
    lock();
    ConsoleUser before = get(id);
    ConsoleUserSettings settings =
        patch.applyTo(
            new ConsoleUserSettings(
                before.username(), null, before.role(), before.accountIds(), before.disabled()));
    check(id, settings);
    boolean setsPassword = patch.fields().contains("password");
    boolean isRenamed = !before.username().equalsIgnoreCase(settings.username());
    boolean disabled = Boolean.TRUE.equals(settings.disabled());
    sql.update(
        """
        update console_user set username = ?, role = ?, account_ids = ?::text[], disabled = ?,
          password_hash = case when ? then ? else password_hash end,
          oidc_subject = case when ? then null else oidc_subject end
        where id = ?
        """,
        settings.username(),
        settings.role(),
        settings.accountIds(),
        disabled,
        setsPassword,
        hashOf(settings),
        isRenamed,
        id);
    if (setsPassword || isRenamed || disabled) {
      sessions.endAllBut(id, "");
    }
    // The guesses were at the old password.
    if (settings.password() != null) {
      attempts.unlock(settings.username());
    }
    return get(id);
  }

  private void check(String id, ConsoleUserSettings settings) {
    List<String> accountIds = requireNonNullElse(settings.accountIds(), List.of());
    for (int i = 0; i < accountIds.size(); i++) {
      accounts.get(accountIds.get(i), "account_ids[" + i + "]");
    }
    lock();
    if (!sql.texts(
            "select id from console_user where lower(username) = lower(?) and id <> ?",
            settings.username(),
            id)
        .isEmpty()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, "username_taken", "username belongs to another user.", "username");
    }
  }

  /** Changes to users are rare, so they simply take turns. */
  private void lock() {
    sql.texts("select pg_advisory_xact_lock('console_user'::regclass::oid::bigint)");
  }

  private static @Nullable String hashOf(ConsoleUserSettings settings) {
    String password = settings.password();
    return password == null ? null : Passwords.hash(password);
  }
}
