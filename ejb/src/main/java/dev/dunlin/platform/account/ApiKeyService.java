package dev.dunlin.platform.account;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;

/** Issues, lists and revokes an account's keys. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ApiKeyService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  public ApiKeyView create(NewApiKey request) {
    String secret = ApiKey.newSecret(account.livemode());
    ApiKeyRole role = requireNonNullElse(request.role(), ApiKeyRole.FULL);
    ApiKey key = new ApiKey(account.stamp(), secret, role, request.name());
    key.limitTo(request.requestsPerSecond());
    return entities.add(key).view(secret);
  }

  public ApiKeyView get(String id) {
    return entities.get(ApiKey.class, id).view(null);
  }

  public Page<ApiKeyView> list(PageRequest page) {
    return entities.page(ApiKey.class, new Where(), page).map(key -> key.view(null));
  }

  public ApiKeyView revoke(String id) {
    ApiKey key = entities.lock(ApiKey.class, id, null);
    key.revoke(account.now());
    return key.view(null);
  }
}
