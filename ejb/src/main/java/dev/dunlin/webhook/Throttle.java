package dev.dunlin.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Holds deliveries back for an endpoint's breaker and rate limit, which all nodes share. */
@ApplicationScoped
public class Throttle {
  private record State(
      @Nullable Integer rateLimit, @Nullable Instant pausedUntil, @Nullable Instant failingSince) {}

  /** More than one, so that an event which the receiver cannot handle does not keep it paused. */
  private static final int TRIAL_DELIVERIES = 4;

  /** The database's clock is the one that nodes agree on. */
  private static final String RESERVE =
      """
      update webhook_endpoint
      set reserved_until = greatest(reserved_until, clock_timestamp()) + ? * interval '1 microsecond'
      where id = ?
      returning (extract(epoch from reserved_until - clock_timestamp()) * 1000000)::bigint
      """;

  @Inject Sql sql;

  /** How many deliveries may be claimed now: a second's worth under a rate limit. */
  int allowance(String endpointId, int wanted) {
    return sql.first(
            "select rate_limit, paused_until, failing_since from webhook_endpoint where id = ? and status = 'ENABLED'",
            row ->
                new State(
                    row.getObject(1, Integer.class),
                    Sql.timeOrNull(row, "paused_until"),
                    Sql.timeOrNull(row, "failing_since")),
            endpointId)
        .map(
            state ->
                Math.min(
                    pastBreaker(endpointId, state, wanted),
                    Math.min(wanted, requireNonNullElse(state.rateLimit(), wanted))))
        .orElse(wanted);
  }

  /**
   * Books the endpoint's next free moments. Call it last in its transaction, as they may be now.
   */
  Turn.Pace reserve(String endpointId, int perSecond, int calls) {
    long gapMicros = (1_000_000L + perSecond - 1) / perSecond;
    long untilEnd = sql.list(RESERVE, row -> row.getLong(1), gapMicros * calls, endpointId).get(0);
    return new Turn.Pace(
        System.nanoTime() + (untilEnd - gapMicros * calls) * 1000, gapMicros * 1000);
  }

  /** For when someone says that the endpoint works again. Its next failure reopens the breaker. */
  void resume(String endpointId) {
    sql.update(
        "update webhook_endpoint set paused_until = null where id = ? and paused_until is not null",
        endpointId);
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
    return hasTheTrial ? TRIAL_DELIVERIES : 0;
  }
}
