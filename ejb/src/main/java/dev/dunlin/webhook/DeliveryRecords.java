package dev.dunlin.webhook;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Loads what a batch of deliveries needs, and stores how its attempts went. */
@ApplicationScoped
public class DeliveryRecords {
  /** An attempt, and when the next is due. */
  record Finished(String deliveryId, Attempt attempt, @Nullable Instant nextRetryAt) {}

  private static final String RECORD =
      """
      with attempt as (
        select * from unnest(?::text[], ?::timestamptz[], ?::int[], ?::int[], ?::text[], ?::text[],
                             ?::text[], ?::timestamptz[])
          as t (id, started_at, duration_ms, status, body, cause, error, next_retry_at)),
      updated as (
        update delivery d
        set status = case when a.cause is null then 'DELIVERED' else 'FAILED' end,
            attempt_count = attempt_count + 1, round_attempts = round_attempts + 1,
            last_attempt_at = a.started_at, next_retry_at = a.next_retry_at,
            delivered_at = case when a.cause is null then a.started_at else delivered_at end,
            response_status = a.status, error = a.error
        from attempt a where d.id = a.id and d.id = any(?)
        returning d.id, d.attempt_count, a.started_at, a.duration_ms, a.status, a.body, a.cause, a.error)
      insert into delivery_attempt
        (delivery_id, number, started_at, duration_ms, response_status, response_body, cause, error)
      select * from updated
      """;

  @Inject Sql sql;
  @Inject Rows rows;
  @Inject DueWork dueWork;

  List<Outgoing> load(Claim claim, WebhookEndpoint endpoint) {
    return sql.list(
        """
        select d.id, d.round_attempts, d.event_id, d.event_type, e.created_at, e.data, e.previous_attributes
        from delivery d, lateral (select * from event where id = d.event_id limit 1) e
        where d.id = any(?) order by d.id
        """,
        row ->
            new Outgoing(
                row.getString("id"),
                row.getInt("round_attempts"),
                new Envelope(
                    row.getString("event_id"),
                    "event",
                    endpoint.apiVersion(),
                    row.getString("event_type"),
                    Sql.time(row, "created_at").getEpochSecond(),
                    endpoint.livemode(),
                    new Envelope.Data(
                        row.getString("data"), row.getString("previous_attributes")))),
        claim.subjectIds());
  }

  void store(Claim claim, List<Finished> attempts) {
    String endpointId = claim.lane().key();
    boolean isDeleted = false;
    if (attempts.stream().anyMatch(done -> !done.attempt().succeeded())) {
      // Locked, so that a deletion is either seen here or sees the retries that are queued here.
      WebhookEndpoint endpoint = rows.lockAll(WebhookEndpoint.class, List.of(endpointId)).get(0);
      if (attempts.stream().anyMatch(done -> Objects.equals(done.attempt().status(), 410))) {
        endpoint.disable();
      }
      isDeleted = endpoint.isDeleted();
    }
    Set<String> held =
        Set.copyOf(
            dueWork.take(
                claim.only(
                    attempts.stream().map(Finished::deliveryId).collect(Collectors.toSet()))));
    List<Finished> own =
        attempts.stream().filter(done -> held.contains(done.deliveryId())).toList();
    sql.update(
        RECORD,
        Sql.column(own, Finished::deliveryId),
        Sql.column(own, done -> done.attempt().startedAt()),
        Sql.column(own, done -> done.attempt().took().toMillis()),
        Sql.column(own, done -> done.attempt().status()),
        Sql.column(own, done -> done.attempt().body()),
        Sql.column(own, done -> done.attempt().cause()),
        Sql.column(own, done -> done.attempt().error()),
        Sql.column(own, Finished::nextRetryAt),
        held);
    for (Finished done : own) {
      if (done.nextRetryAt() != null) {
        // A deleted endpoint's retry is due at once, to be abandoned with the rest of its queue.
        dueWork.setInLane(
            DeliveryQueue.DELIVER,
            endpointId,
            done.deliveryId(),
            isDeleted ? WallClock.now() : done.nextRetryAt());
      }
    }
  }

  /** Fails deliveries unsent, because their endpoint is disabled or deleted. */
  void abandon(Claim claim, WebhookEndpoint endpoint) {
    sql.update(
        "update delivery set status = 'FAILED', next_retry_at = null, response_status = null, error = ? where id = any(?)",
        endpoint.isDeleted() ? "The endpoint was deleted" : "The endpoint was disabled",
        dueWork.take(claim));
  }
}
