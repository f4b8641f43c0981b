package dev.dunlin.identity;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.account.Account;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The accounts that a console user may open. */
@ApplicationScoped
public class AccountChoices {
  /** Enough of an account to choose it by. */
  public record AccountChoice(String id, String name, boolean livemode) {}

  @Inject Sql sql;

  public Page<AccountChoice> list(
      ConsoleUser user,
      @Nullable String nameContains,
      @Nullable Boolean livemode,
      PageRequest page) {
    sql.flushEntitiesIfAny(Account.class);
    return sql.page(
        "select * from (select id, settings::json ->> 'name' as name, livemode from account) a where (? or id = any(?)) and (?::text is null or strpos(lower(name), lower(?)) > 0) and livemode = coalesce(?::boolean, livemode)",
        "id",
        page,
        row ->
            new AccountChoice(
                row.getString("id"), row.getString("name"), row.getBoolean("livemode")),
        user.hasAllAccounts(),
        requireNonNullElse(user.accountIds(), List.of()),
        nameContains,
        nameContains,
        livemode);
  }

  /** The one that they last had open, or else the newest. */
  public Optional<String> usual(ConsoleSessions.SignedIn session) {
    return Optional.ofNullable(session.lastAccountId())
        .filter(session.user()::mayOpen)
        .or(
            () ->
                list(session.user(), null, null, new PageRequest(1, null, null)).data().stream()
                    .findFirst()
                    .map(AccountChoice::id));
  }
}
