package dev.dunlin.retention;

import dev.dunlin.inbound.WebhookSource;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/** Removes old incoming events that have been acted on. */
@ApplicationScoped
public class InboundEventPruner {
  private static final String DONE =
      "account_id = ? and id > ? and id <= ? and status = 'PROCESSED' and reported_in is null";

  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject SecretBox secrets;
  @Inject CurrentAccount account;

  /**
   * Looks at the ids in {@code (after, upTo]}. Where a signature covers no time, only the stored
   * row keeps a recorded request from being accepted again, so that loses just its body. Returns
   * how many it removed or emptied.
   */
  public int prune(String after, String upTo) {
    List<String> timeless =
        entities.list(WebhookSource.class, new Where().and("not deleted")).stream()
            .filter(source -> !source.settings(secrets).sender().scheme().signsTime())
            .map(WebhookSource::id)
            .toList();
    int removed =
        sql.update(
            "delete from inbound_event where " + DONE + " and sender_id <> all(?)",
            account.id(),
            after,
            upTo,
            timeless);
    return removed
        + sql.update(
            "update inbound_event set body = '' where " + DONE + " and length(body) > 0",
            account.id(),
            after,
            upTo);
  }
}
