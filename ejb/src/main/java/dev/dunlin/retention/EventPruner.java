package dev.dunlin.retention;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/**
 * Removes old events with their deliveries and attempts. An event goes whole or not at all, so what
 * is left never looks like one that an endpoint has missed.
 */
@ApplicationScoped
public class EventPruner {
  /** A delivery that has been given up is kept too, for as long as it could be replayed. */
  private static final String IS_FINISHED =
      """
      not exists (
        select from delivery d
        where event_id = event.id
          and (status = 'PENDING' or next_retry_at is not null
            or (status = 'FAILED' and not (select deleted from webhook_endpoint where id = d.endpoint_id)))
        offset 0)
      """;

  private static final String REMOVE =
      """
      with events as (delete from event where id = any(?) and %s returning id),
      deliveries as (delete from delivery where event_id = any(array(select id from events)) returning id),
      attempts as (delete from delivery_attempt where delivery_id = any(array(select id from deliveries))),
      noted as (
        insert into pruned_events (account_id, up_to) select ?, max(id) from events having count(*) > 0
        on conflict (account_id) do update set up_to = greatest(pruned_events.up_to, excluded.up_to))
      select id from events
      """
          .formatted(IS_FINISHED);

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /**
   * Looks at the ids in {@code (after, upTo]}, and waits for nobody. Returns how many it removed.
   */
  public int prune(String after, String upTo) {
    // Checked again once locked, since a resend may have committed in between.
    List<String> locked =
        sql.texts(
            "select id from event where account_id = ? and id > ? and id <= ? and "
                + IS_FINISHED
                + " for update skip locked",
            account.id(),
            after,
            upTo);
    return sql.texts(REMOVE, locked, account.id()).size();
  }
}
