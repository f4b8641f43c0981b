package dev.dunlin.webhook;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds events that an enabled endpoint subscribes to but has not received, and queues them. */
@ApplicationScoped
public class MissedEvents {
  /** An event that was queued for an endpoint. */
  public record Missed(String eventId, String endpointId) {}

  /** The events with ids in {@code (after, upTo]} that were created in {@code [from, to)}. */
  public record EventRange(String after, String upTo, Instant from, Instant to) {}

  /**
   * A delivery that has run out of retries gets one more round, and another once the endpoint has
   * taken something since. No more, so an event that its receiver cannot handle does not return
   * nightly.
   */
  private static final String MISSED =
      """
      select e.id, e.type, d.id is not null as has_delivery, d.response_status, e.aggregate_id
      from event e left join delivery d on d.event_id = e.id and d.endpoint_id = ?
      where e.account_id = ? and e.id > ? and e.id <= ? and e.created_at >= ? and e.created_at < ?
        and case
          when d.id is null then e.id > ?
          when d.status = 'DELIVERED' then false
          when d.status = 'PENDING' or d.next_retry_at is not null
            then not exists (select from due_work where subject_id = d.id)
          else d.rounds = 1 or d.round_attempts = 0 or (d.rounds = 2 and d.last_attempt_at < (
            select max(delivered_at) from (
              select delivered_at from delivery where endpoint_id = ? order by id desc limit 100) latest))
        end
      """;

  private record Candidate(EventsLogged.EventRef event, boolean hasDelivery, int lastStatus) {}

  @Inject Sql sql;
  @Inject DeliveryQueue queue;

  public boolean hasEnabledEndpoint() {
    return !queue.enabledEndpoints().isEmpty();
  }

  public List<Missed> queue(EventRange range) {
    List<Missed> missed = new ArrayList<>();
    for (WebhookEndpoint endpoint : queue.enabledEndpoints()) {
      List<Candidate> candidates =
          sql.list(
              MISSED,
              row ->
                  new Candidate(
                      new EventsLogged.EventRef(
                          row.getString(1), row.getString(2), row.getString(5), "{}", null),
                      row.getBoolean(3),
                      row.getInt(4)),
              endpoint.id(),
              endpoint.accountId(),
              range.after(),
              range.upTo(),
              range.from(),
              range.to(),
              Ids.floor("evt", endpoint.subscribedSince()),
              endpoint.id());
      RetryPolicy retries = endpoint.retryPolicy();
      // An endpoint that answered 410 and is enabled again has changed its mind.
      List<String> undelivered =
          candidates.stream()
              .filter(
                  found ->
                      found.hasDelivery()
                          && (found.lastStatus() == 410 || !retries.isFinal(found.lastStatus())))
              .map(found -> found.event().id())
              .toList();
      List<EventsLogged.EventRef> neverQueued =
          candidates.stream().filter(found -> !found.hasDelivery()).map(Candidate::event).toList();
      Stream.concat(
              queue.restart(endpoint, undelivered).stream(),
              queue.add(endpoint, neverQueued).stream())
          .forEach(eventId -> missed.add(new Missed(eventId, endpoint.id())));
    }
    return missed;
  }
}
