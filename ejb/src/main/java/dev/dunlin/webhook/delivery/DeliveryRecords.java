package dev.dunlin.webhook.delivery;

import dev.dunlin.event.LoggedEvent;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.RowBytes;
import dev.dunlin.platform.trace.Telemetry;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.webhook.endpoint.BodyShape;
import dev.dunlin.webhook.endpoint.EndpointHealth;
import dev.dunlin.webhook.endpoint.EndpointMonitor;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.format.WebhookFormat;
import dev.dunlin.webhook.retry.Attempt;
import dev.dunlin.webhook.retry.RetryPolicy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Loads what a batch of deliveries needs, and stores how its attempts went. */
@ApplicationScoped
public class DeliveryRecords {
  /** The delivery is null if its event alone is more than was allowed. */
  record Loaded(ByteLimit.Row size, @Nullable OutgoingDelivery delivery) {}

  private record Finished(
      OutgoingDelivery delivery, Attempt attempt, @Nullable Instant nextRetryAt) {
    String id() {
      return delivery.deliveryId();
    }
  }

  /** Loads the events that fit. If the first does not, it is named, but comes without its text. */
  private static final String LOAD =
      Sql.BY_INDEX
          + """
      select id, rounds, attempt_count, round_attempts, event_id, event_type, format, api_version, is_in_line,
             created_at, aggregate_type, bytes, fits, case when fits then data end as data,
             case when fits then previous_attributes end as previous_attributes, metadata
      from (
      select d.id, d.rounds, d.attempt_count, d.round_attempts, d.event_id, d.event_type, d.format, d.api_version,
             (select true from delivery_line where delivery_id = d.id) as is_in_line,
             e.created_at, e.aggregate_type, e.data, e.previous_attributes, e.metadata,
             e.bytes, row_number() over sent = 1 as is_first, sum(e.bytes) over sent <= ? as fits
      from delivery d, lateral (select *, %s as bytes from event where id = d.event_id limit 1) e
      where d.id %s window sent as (order by d.id)) batch
      where fits or is_first order by id
      """
              .formatted(RowBytes.of(LoggedEvent.class).sql(), Sql.IS_IN_BATCH);

  /**
   * What has arrived once stays delivered. One that was resent during its call is left pending, and
   * is returned.
   */
  private static final String RECORD =
      """
      with attempt as (
        select * from unnest(?::text[], ?::int[], ?::timestamptz[], ?::int[], ?::int[], ?::text[],
                             ?::text[], ?::text[], ?::timestamptz[])
          as t (id, round, started_at, duration_ms, status, body, cause, error, next_retry_at)),
      updated as (
        update delivery d
        set status = case when rounds > a.round then 'PENDING'
                          when a.cause is null or delivered_at is not null then 'DELIVERED'
                          else 'FAILED' end,
            round_attempts = case when rounds = a.round then round_attempts + 1 else 0 end,
            next_retry_at = case when rounds = a.round then a.next_retry_at end,
            attempt_count = attempt_count + 1, last_attempt_at = a.started_at,
            delivered_at = case when a.cause is null then a.started_at else delivered_at end,
            response_status = a.status, error = a.error
        from attempt a where d.id = a.id and d.id = any(?)
        returning d.id, d.attempt_count, a.started_at, a.duration_ms, a.status, a.body, a.cause, a.error,
                  rounds > a.round as was_resent),
      logged as (
        insert into delivery_attempt
          (delivery_id, number, started_at, duration_ms, response_status, response_body, cause, error)
        select id, attempt_count, started_at, duration_ms, status, body, cause, error from updated)
      select id from updated where was_resent
      """;

  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject DueWork dueWork;
  @Inject OrderedDeliveries ordered;
  @Inject EndpointMonitor watch;
  @Inject DeliveryThrottle throttle;
  @Inject Event<AttemptsStored> stored;

  /** As many of the deliveries as fit, oldest first. */
  List<Loaded> load(List<String> deliveryIds, WebhookEndpoint endpoint, long mostBytes) {
    return sql.list(
        LOAD,
        row ->
            new Loaded(
                new ByteLimit.Row(row.getString("id"), row.getLong("bytes")),
                row.getBoolean("fits") ? delivery(row, endpoint) : null),
        mostBytes,
        deliveryIds);
  }

  private static OutgoingDelivery delivery(ResultSet row, WebhookEndpoint endpoint)
      throws SQLException {
    return new OutgoingDelivery(
        row.getString("id"),
        row.getInt("rounds"),
        row.getInt("attempt_count") + 1,
        row.getInt("round_attempts"),
        row.getBoolean("is_in_line"),
        new StoredEvent(
            row.getString("event_id"),
            row.getString("event_type"),
            endpoint.accountId(),
            endpoint.livemode(),
            Sql.time(row, "created_at"),
            row.getString("aggregate_type"),
            row.getString("data"),
            row.getString("previous_attributes"),
            row.getString("metadata")),
        new BodyShape(
            WebhookFormat.valueOf(row.getString("format")), row.getString("api_version")));
  }

  /** Takes the endpoint as it was when the calls began. They have all ended. */
  void store(Claim claim, WebhookEndpoint asLoaded, List<DeliveryBatch.Call> calls) {
    if (calls.isEmpty()) {
      return;
    }
    WebhookEndpoint endpoint = asLoaded;
    List<Attempt> attempts = calls.stream().map(call -> call.attempt().join()).toList();
    if (!endpoint.health().equals(EndpointHealth.WELL)
        || !attempts.stream().allMatch(Attempt::succeeded)) {
      // Locked, so that a deletion is either seen here or sees the retries that are queued here.
      endpoint = entities.lockAll(WebhookEndpoint.class, List.of(endpoint.id())).get(0);
      watch.record(endpoint, attempts);
      attempts.stream()
          .flatMap(attempt -> attempt.asksForQuiet().stream())
          .max(Instant::compareTo)
          .ifPresent(until -> throttle.keepQuiet(asLoaded.id(), until));
    }
    if (calls.stream().anyMatch(call -> call.delivery().isOrdered())) {
      ordered.lock(endpoint.id());
    }
    Set<String> held =
        Set.copyOf(
            dueWork.take(
                claim.only(
                    calls.stream()
                        .map(call -> call.delivery().deliveryId())
                        .collect(Collectors.toSet()))));
    RetryPolicy retries = endpoint.retryPolicy();
    List<Finished> finished =
        calls.stream()
            .filter(call -> held.contains(call.delivery().deliveryId()))
            .map(call -> finish(call, retries))
            .toList();
    List<String> resent =
        sql.texts(
            RECORD,
            Sql.column(finished, Finished::id),
            Sql.column(finished, done -> done.delivery().round()),
            Sql.column(finished, done -> done.attempt().startedAt()),
            Sql.column(finished, done -> done.attempt().took().toMillis()),
            Sql.column(finished, done -> done.attempt().status()),
            Sql.column(finished, done -> done.attempt().body()),
            Sql.column(finished, done -> done.attempt().cause()),
            Sql.column(finished, done -> done.attempt().error()),
            Sql.column(finished, Finished::nextRetryAt),
            held);
    queueWhatFollows(endpoint, finished, resent);
    if (Telemetry.isOn()) {
      stored.fire(
          new AttemptsStored(
              endpoint.livemode(),
              finished.stream()
                  .map(
                      done ->
                          AttemptsStored.Stored.of(
                              done.delivery(), done.attempt(), done.nextRetryAt() != null))
                  .toList()));
    }
  }

  /** Fails deliveries unsent, because their endpoint is disabled or deleted. */
  void abandon(Claim claim, WebhookEndpoint endpoint) {
    ordered.lock(endpoint.id());
    List<String> held = dueWork.take(claim);
    sql.update(
        """
        update delivery
        set status = case when delivered_at is null then 'FAILED' else 'DELIVERED' end,
            next_retry_at = null, response_status = null, error = ?
        where id = any(?)
        """,
        endpoint.isDeleted() ? "The endpoint was deleted" : "The endpoint was disabled",
        held);
    ordered.leave(endpoint.id(), held);
  }

  private void queueWhatFollows(
      WebhookEndpoint endpoint, List<Finished> finished, List<String> resent) {
    List<String> outOfLine = new ArrayList<>();
    for (Finished done : finished) {
      if (resent.contains(done.id())) {
        dueWork.setInLane(DeliveryQueue.DELIVER, endpoint.id(), done.id(), WallClock.now());
      } else if (done.nextRetryAt() != null) {
        // A deleted endpoint's retry is due at once, to be abandoned with the rest of its queue.
        dueWork.setInLane(
            DeliveryQueue.DELIVER,
            endpoint.id(),
            done.id(),
            endpoint.isDeleted() ? WallClock.now() : done.nextRetryAt());
      } else if (done.delivery().isOrdered()) {
        outOfLine.add(done.id());
      }
    }
    ordered.leave(endpoint.id(), outOfLine);
  }

  private static Finished finish(DeliveryBatch.Call call, RetryPolicy retries) {
    Attempt attempt = call.attempt().join();
    Optional<Instant> next =
        attempt.succeeded()
            ? Optional.empty()
            : retries.next(
                call.delivery().failedAttempts() + 1,
                attempt.result(),
                attempt.startedAt().plus(attempt.took()));
    return new Finished(call.delivery(), attempt, next.orElse(null));
  }
}
