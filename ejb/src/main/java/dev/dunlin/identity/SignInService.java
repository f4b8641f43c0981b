package dev.dunlin.identity;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Proves who someone is and opens their session. It runs its own transactions. */
@ApplicationScoped
public class SignInService {
  /** The body that changes one's own password. */
  public record PasswordChange(
      @NotNull @Size(max = Passwords.LONGEST) String currentPassword,
      @NotNull @Size(min = Passwords.SHORTEST, max = Passwords.LONGEST) String newPassword) {
    @Override
    public String toString() {
      return "A change of password";
    }
  }

  private record Credential(String userId, @Nullable String hash) {}

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject PasswordAttempts attempts;
  @Inject ConsoleSessions sessions;
  @Inject ActionLog log;

  /** Returns the session's token. An unknown user and a wrong password are refused alike. */
  public String withPassword(String username, String password, String address) {
    return verify(username, password, address)
        .flatMap(
            proven ->
                transactions.call(
                    CallContext.SYSTEM,
                    // The password may have been replaced while it was being checked.
                    () ->
                        sql.first(
                                "select id from console_user where id = ? and password_hash = ? for no key update",
                                row -> row.getString(1),
                                proven.userId(),
                                proven.hash())
                            .map(id -> open(id, "Sign in with a password"))))
        .orElseThrow(() -> Refusal.ofSignIn("The username or the password is wrong."));
  }

  /**
   * The first sign-in finds the user by their verified address and ties them to the subject, so an
   * address that the provider later gives to someone else opens nothing.
   */
  public String withProvider(String subject, @Nullable String verifiedEmail) {
    return transactions.call(
        CallContext.SYSTEM,
        () -> {
          sql.update(
              "update console_user set oidc_subject = ? where lower(username) = lower(?) and oidc_subject is null and not exists (select from console_user where oidc_subject = ?)",
              subject,
              // Unicode has letters whose lower case is an ASCII one.
              verifiedEmail != null && verifiedEmail.matches("\\p{Graph}+") ? verifiedEmail : "",
              subject);
          return sql.first(
                  "select id from console_user where oidc_subject = ? and not disabled",
                  row -> row.getString(1),
                  subject)
              .map(id -> open(id, "Sign in with OpenID Connect"))
              .orElseThrow(
                  () ->
                      Refusal.ofSignIn(
                          "No user here has your verified email address. Ask an admin to add you."));
        });
  }

  /** Ends the user's other sessions. */
  public void changePassword(
      ConsoleSessions.SignedIn session, PasswordChange change, String address) {
    ConsoleUser user = session.user();
    if (verify(user.username(), change.currentPassword(), address).isEmpty()) {
      throw Refusal.invalid("current_password", "is wrong");
    }
    String hash = Passwords.hash(change.newPassword());
    transactions.run(
        CallContext.SYSTEM,
        () -> {
          sql.update("update console_user set password_hash = ? where id = ?", hash, user.id());
          sessions.endAllBut(user.id(), session.id());
        });
  }

  private Optional<Credential> verify(String username, String password, String address) {
    Optional<Credential> stored =
        transactions.call(
            CallContext.SYSTEM,
            () -> {
              attempts.count(username, address);
              return sql.first(
                  "select id, password_hash from console_user where lower(username) = ? and not disabled",
                  row -> new Credential(row.getString(1), row.getString(2)),
                  username.toLowerCase(Locale.ROOT));
            });
    if (!Passwords.matches(password, stored.map(Credential::hash).orElse(null))) {
      return Optional.empty();
    }
    transactions.run(CallContext.SYSTEM, () -> attempts.succeeded(username, address));
    return stored;
  }

  private String open(String userId, String how) {
    log.begin(userId, how, null);
    return sessions.open(userId);
  }
}
