package dev.dunlin.platform.account;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Creates, reads and configures accounts. */
@Stateless
@TransactionAttribute(MANDATORY)
public class AccountService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount current;
  @Inject Sql sql;
  @Inject Event<AccountCreated> creations;

  public AccountView create(NewAccount request) {
    boolean livemode = Boolean.TRUE.equals(request.livemode());
    if (livemode && request.frozenTime() != null) {
      throw Refusal.invalid("frozen_time", "is only for a sandbox account");
    }
    ZoneId zone = requireNonNullElse(request.timeZone(), ZoneId.of("UTC"));
    Account account =
        new Account(
            livemode,
            request.frozenTime(),
            AccountSettings.defaults(request.name(), zone, request.metadata()));
    entities.add(account.id(), account);
    String secret = ApiKey.newSecret(livemode);
    CreationStamp stamp = new CreationStamp(account.id(), livemode, account.now());
    entities.add(new ApiKey(stamp, secret, ApiKeyRole.FULL, null));
    creations.fire(new AccountCreated(stamp));
    return account.view(secret);
  }

  public AccountView get(String id, @Nullable String param) {
    Account account = entities.findAnywhere(Account.class, id);
    if (account == null) {
      throw Refusal.notFound("account", id, param);
    }
    return account.view(null);
  }

  public Page<AccountView> list(PageRequest request) {
    sql.flushEntitiesIfAny(Account.class);
    return sql.page("select id from account where true", "id", request, row -> row.getString(1))
        .map(id -> get(id, null));
  }

  /** The next account in id order, for jobs that walk them all. */
  public Optional<String> idAfter(String id) {
    sql.flushEntitiesIfAny(Account.class);
    return sql.texts("select id from account where id > ? order by id limit 1", id).stream()
        .findFirst();
  }

  public AccountView own() {
    return current.account().view(null);
  }

  public AccountView configure(Patch<AccountSettings> patch) {
    lockOwn();
    Account account = current.account();
    account.configure(patch.applyTo(account.settings()));
    return account.view(null);
  }

  /** Puts changes to the account, and checks of its limits, one after another. */
  public void lockOwn() {
    sql.flushEntitiesIfAny(Account.class);
    sql.texts("select id from account where id = ? for no key update", current.id());
  }
}
