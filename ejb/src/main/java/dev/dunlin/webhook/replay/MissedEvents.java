package dev.dunlin.webhook.replay;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.event.TrialEventSynonyms;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.webhook.delivery.DeliveryQueue;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import dev.dunlin.webhook.retry.RetryPolicy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Finds events that an enabled endpoint subscribes to but has not received, and queues them. */
@ApplicationScoped
public class MissedEvents {
  /** An event that was queued for an endpoint. */
  public record Missed(String eventId, String endpointId) {}

  /** The events with ids in {@code (after, upTo]} that were created in {@code [from, to)}. */
  public record EventRange(String after, String upTo, Instant from, Instant to) {}

  /** What {@link #event} reads of {@code event e}. Of its data, only the end of a trial matters. */
  static final String EVENT_COLUMNS =
      "e.id, e.type, e.aggregate_id, case when e.type in ('%s') then jsonb_build_object('trial_end', readable_json(e.data) -> 'trial_end')::text else '{}' end"
          .formatted(String.join("', '", TrialEventSynonyms.types()));

  /**
   * A delivery that has run out of retries gets one more round, and another once the endpoint has
   * taken something since. No more, so an event that its receiver cannot handle does not return
   * nightly. An ordered endpoint is not sent, unasked, an event that a later one has overtaken.
   */
  private static final String MISSED =
      """
      select %s, d.response_status
      from event e
      left join lateral (select * from delivery where event_id = e.id offset 0) d on d.endpoint_id = ?
      where e.account_id = ? and e.id > ? and e.id <= ? and e.created_at >= ? and e.created_at < ?
        and case
          when d.status = 'DELIVERED' then false
          when d.status = 'PENDING' or d.next_retry_at is not null
            then not exists (select from due_work where subject_id = d.id)
              and not exists (select from delivery_line where delivery_id = d.id and not released)
          when ? and exists (
            select from event later join delivery overtaking on overtaking.event_id = later.id
            where later.aggregate_id = e.aggregate_id and later.id > e.id and overtaking.endpoint_id = ?
              and (overtaking.status <> 'FAILED' or overtaking.next_retry_at is not null)) then false
          when d.id is null then e.id > ?
          else d.rounds = 1 or d.round_attempts = 0 or (d.rounds = 2 and d.last_attempt_at < (
            select max(delivered_at) from (
              select delivered_at from delivery where endpoint_id = ? order by id desc limit 100) latest))
        end
      order by e.id
      """
          .formatted(EVENT_COLUMNS);

  private record Candidate(EventsLogged.EventRef event, int lastStatus) {}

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
              row -> new Candidate(event(row), row.getInt("response_status")),
              endpoint.id(),
              endpoint.accountId(),
              range.after(),
              range.upTo(),
              range.from(),
              range.to(),
              endpoint.isOrdered(),
              endpoint.id(),
              Ids.floor("evt", endpoint.subscribedSince()),
              endpoint.id());
      RetryPolicy retries = endpoint.retryPolicy();
      // An endpoint that answered 410 and is enabled again has changed its mind.
      List<EventsLogged.EventRef> worthSending =
          candidates.stream()
              .filter(found -> found.lastStatus() == 410 || !retries.isFinal(found.lastStatus()))
              .map(Candidate::event)
              .toList();
      queue
          .again(endpoint, worthSending)
          .forEach(eventId -> missed.add(new Missed(eventId, endpoint.id())));
    }
    return missed;
  }

  static EventsLogged.EventRef event(ResultSet row) throws SQLException {
    return new EventsLogged.EventRef(
        row.getString(1), row.getString(2), row.getString(3), row.getString(4), null);
  }
}
