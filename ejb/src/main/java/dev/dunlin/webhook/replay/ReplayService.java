package dev.dunlin.webhook.replay;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.webhook.delivery.DeliveryQueue;
import dev.dunlin.webhook.delivery.DeliveryThrottle;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Queues all that an endpoint has missed since a time, oldest first. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ReplayService {
  /** {@code since} is on the account's clock, as an event's {@code created_at} is. */
  public record NewReplay(@NotNull Instant since, @Nullable String startingAfter) {}

  /** With {@code has_more}, ask again with {@code last_event_id} as {@code starting_after}. */
  public record ReplayView(
      String object, int queuedCount, boolean hasMore, @Nullable String lastEventId) {}

  private static final int PAGE = 1000;

  /** This keeps a request's transaction to a few seconds. */
  private static final int ENOUGH = 20_000;

  /**
   * The offset keeps the planner from reading all of a new endpoint's deliveries for each event.
   */
  private static final String MISSED =
      """
      select %s from event e
      where account_id = ? and id > ? and created_at >= ? and not exists (
        select from (select * from delivery where event_id = e.id offset 0) d
        where endpoint_id = ? and status <> 'FAILED')
      order by id limit %d
      """
          .formatted(MissedEvents.EVENT_COLUMNS, PAGE);

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject DeliveryQueue queue;
  @Inject DeliveryThrottle throttle;

  public ReplayView replay(String endpointId, NewReplay request) {
    WebhookEndpoint endpoint = entities.get(WebhookEndpoint.class, endpointId).registered();
    String last = request.startingAfter();
    if (last != null && !(Ids.isWellFormed(last) && last.startsWith("evt_"))) {
      throw Refusal.invalid("starting_after", "must be the id of an event");
    }
    endpoint.requireEnabled();
    throttle.resume(endpointId);
    int queued = 0;
    boolean hasMore = true;
    while (hasMore && queued < ENOUGH) {
      List<EventsLogged.EventRef> missed =
          sql.list(
              MISSED,
              MissedEvents::event,
              endpoint.accountId(),
              requireNonNullElse(last, ""),
              request.since(),
              endpointId);
      queued += queue.again(endpoint, missed).size();
      hasMore = missed.size() == PAGE;
      last = missed.isEmpty() ? last : missed.get(missed.size() - 1).id();
    }
    return new ReplayView("replay", queued, hasMore, last);
  }
}
