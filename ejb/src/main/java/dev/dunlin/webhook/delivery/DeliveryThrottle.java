package dev.dunlin.webhook.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.Lane;
import dev.dunlin.webhook.endpoint.EndpointHealth;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds deliveries back for an endpoint's breaker and rate limit, which all nodes share. */
@ApplicationScoped
public class DeliveryThrottle {
  private record State(
      @Nullable Integer rateLimit,
      @Nullable Instant pausedUntil,
      @Nullable Instant failingSince,
      long bookedMicros,
      boolean isQuiet) {}

  /** More than one, so that an event which the receiver cannot handle does not keep it paused. */
  private static final int TRIAL_DELIVERIES = 4;

  /** All the calls of a paced batch may be open at once. */
  private static final int PACED_BATCH = 100;

  private static final Duration LONGEST_QUIET = Duration.ofSeconds(30);

  /** A booked call goes with the settings and secret of its booking, so none is booked further. */
  private static final long HORIZON_MICROS = 1_000_000;

  /** More is booked only below this, so that batches stay large. */
  private static final long REFILL_MICROS = 500_000;

  private static final long WAKE_MICROS = 400_000;

  /** The database's clock is the one that nodes agree on. */
  private static final String BOOKED =
      "greatest(0, extract(epoch from reserved_until - clock_timestamp()) * 1000000)::bigint";

  private static final String STATE =
      """
      select rate_limit, paused_until, failing_since, %s as booked, quiet_until > ? as is_quiet
      from webhook_endpoint where id = ? and status = 'ENABLED'
      """
          .formatted(BOOKED);

  private static final String RESERVE =
      """
      update webhook_endpoint
      set reserved_until = greatest(reserved_until, clock_timestamp()) + ? * interval '1 microsecond'
      where id = ?
      returning (extract(epoch from reserved_until - clock_timestamp()) * 1000000)::bigint
      """;

  private static final String NEWEST_UNTRIED =
      """
      select id from (select id, status from delivery where endpoint_id = ? order by id desc limit 100) newest
      where status = 'PENDING' order by id desc limit %d
      """
          .formatted(TRIAL_DELIVERIES / 2);

  @Inject Sql sql;
  @Inject DueWork dueWork;

  /** How many deliveries may be claimed now. */
  int allowance(String endpointId, int wanted) {
    return sql.first(
            STATE,
            row ->
                new State(
                    row.getObject(1, Integer.class),
                    Sql.timeOrNull(row, "paused_until"),
                    Sql.timeOrNull(row, "failing_since"),
                    row.getLong("booked"),
                    row.getBoolean("is_quiet")),
            WallClock.now(),
            endpointId)
        .map(state -> allowance(endpointId, state, wanted))
        .orElse(wanted);
  }

  /**
   * Books the endpoint's next free moments, which may be fewer than wanted if another batch has
   * just booked. Call it last in its transaction, as they may be now.
   */
  DeliveryBatch.Pace reserve(Lane lane, int perSecond, int wanted) {
    long booked =
        sql.list(
                "select " + BOOKED + " from webhook_endpoint where id = ? for no key update",
                row -> row.getLong(1),
                lane.key())
            .get(0);
    int calls = Math.min(wanted, freeMoments(perSecond, booked));
    long gapMicros = gapMicros(perSecond);
    long untilEnd = sql.list(RESERVE, row -> row.getLong(1), gapMicros * calls, lane.key()).get(0);
    if (untilEnd > WAKE_MICROS) {
      dueWork.wakeAfter(lane, Duration.of(untilEnd - WAKE_MICROS, ChronoUnit.MICROS));
    }
    return new DeliveryBatch.Pace(
        System.nanoTime() + (untilEnd - gapMicros * calls) * 1000, gapMicros * 1000, calls);
  }

  /** Holds the whole endpoint back, but not for long, since the answer may be about one event. */
  void keepQuiet(String endpointId, Instant until) {
    sql.flushEntitiesIfAny(WebhookEndpoint.class);
    sql.update(
        "update webhook_endpoint set quiet_until = greatest(quiet_until, ?) where id = ?",
        Collections.min(List.of(until, WallClock.now().plus(LONGEST_QUIET))),
        endpointId);
  }

  /** For when someone says that the endpoint works again. Its next failure reopens the breaker. */
  public void resume(String endpointId) {
    sql.flushEntitiesIfAny(WebhookEndpoint.class);
    sql.update(
        "update webhook_endpoint set paused_until = null, quiet_until = null where id = ? and (paused_until is not null or quiet_until is not null)",
        endpointId);
  }

  private int allowance(String endpointId, State state, int wanted) {
    Integer limit = state.rateLimit();
    if (state.isQuiet() || (limit != null && state.bookedMicros() > REFILL_MICROS)) {
      return 0;
    }
    int batch =
        limit == null ? wanted : Math.min(PACED_BATCH, freeMoments(limit, state.bookedMicros()));
    return Math.min(batch, pastBreaker(endpointId, state, batch));
  }

  private static int freeMoments(int perSecond, long bookedMicros) {
    long gap = gapMicros(perSecond);
    return (int) ((Math.max(0, HORIZON_MICROS - bookedMicros) + gap - 1) / gap);
  }

  private static long gapMicros(int perSecond) {
    return (1_000_000L + perSecond - 1) / perSecond;
  }

  private int pastBreaker(String endpointId, State state, int wanted) {
    if (state.pausedUntil() == null) {
      return wanted;
    }
    Instant now = WallClock.now();
    Instant nextTrial =
        now.plus(EndpointHealth.pause(requireNonNullElse(state.failingSince(), now), now));
    boolean hasTheTrial =
        sql.update(
                "update webhook_endpoint set paused_until = ? where id = ? and paused_until <= ?",
                nextTrial,
                endpointId,
                now)
            == 1;
    if (!hasTheTrial) {
      return 0;
    }
    // The oldest may be the very events that the receiver cannot answer.
    dueWork.putFirst(DeliveryQueue.DELIVER, sql.texts(NEWEST_UNTRIED, endpointId));
    return TRIAL_DELIVERIES;
  }
}
