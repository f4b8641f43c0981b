package dev.dunlin.platform.account;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;

/** Issues, lists and revokes an account's keys. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ApiKeys {
  @Inject Rows rows;
  @Inject CurrentAccount account;

  public ApiKeyView create(NewApiKey request) {
    String secret = ApiKey.newSecret(account.livemode());
    Role role = requireNonNullElse(request.role(), Role.FULL);
    ApiKey key = new ApiKey(account.origin(), secret, role, request.name());
    key.limitTo(request.requestsPerSecond());
    return rows.add(key).view(secret);
  }

  public ApiKeyView get(String id) {
    return rows.get(ApiKey.class, id).view(null);
  }

  public Page<ApiKeyView> list(PageRequest page) {
    return rows.page(ApiKey.class, new Where(), page).map(key -> key.view(null));
  }

  public ApiKeyView revoke(String id) {
    ApiKey key = rows.lock(ApiKey.class, id, null);
    key.revoke(account.now());
    return key.view(null);
  }
}
