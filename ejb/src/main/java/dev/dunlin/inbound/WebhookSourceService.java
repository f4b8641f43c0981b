package dev.dunlin.inbound;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;

/** Creates, reads, changes and deletes webhook sources. */
@Stateless
@TransactionAttribute(MANDATORY)
public class WebhookSourceService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SecretBox secrets;

  public SourceView create(SourceSettings given) {
    String generated = given.secret() == null ? WebhookFormat.newSecret() : null;
    SourceSettings settings = generated == null ? given : given.withSecret(generated);
    return entities
        .add(new WebhookSource(account.stamp(), settings, secrets))
        .view(secrets, generated);
  }

  public SourceView get(String id) {
    return entities.get(WebhookSource.class, id).view(secrets, null);
  }

  public Page<SourceView> list(PageRequest page) {
    return entities
        .page(WebhookSource.class, new Where().and("not deleted"), page)
        .map(source -> source.view(secrets, null));
  }

  public SourceView update(String id, Patch<SourceSettings> patch) {
    WebhookSource source = entities.lock(WebhookSource.class, id, null);
    source.configure(patch.applyTo(source.settings(secrets)), secrets);
    return source.view(secrets, null);
  }

  /** What it has already been answered for is still re-published. */
  public Deleted delete(String id) {
    WebhookSource source = entities.lock(WebhookSource.class, id, null);
    source.delete();
    return Deleted.of(source.view(secrets, null));
  }
}
