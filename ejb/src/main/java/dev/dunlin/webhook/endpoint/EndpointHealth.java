package dev.dunlin.webhook.endpoint;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.webhook.retry.Attempt;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an endpoint has fared since it last took an event.
 *
 * @param failures the attempts in a row that got no answer. Any answer shows a receiver that is up,
 *     and whose other events must not wait
 * @param pausedUntil set while the breaker is open: the time of the next trial
 * @param disablesAt set once the account has been warned
 */
public record EndpointHealth(
    int failures,
    @Nullable Instant failingSince,
    @Nullable Instant pausedUntil,
    @Nullable Instant disablesAt) {
  public static final EndpointHealth WELL = new EndpointHealth(0, null, null, null);
  static final int FAILURES_THAT_OPEN_THE_BREAKER = 25;

  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  /** A tenth of the outage so far, so that a short one ends soon and a long one costs little. */
  public static Duration pause(Instant failingSince, Instant now) {
    Duration tenth = Duration.between(failingSince, now).dividedBy(10);
    return Collections.min(List.of(LONGEST_PAUSE, Collections.max(List.of(SHORTEST_PAUSE, tenth))));
  }

  EndpointHealth after(List<Attempt> attempts, Instant now) {
    if (attempts.stream().anyMatch(Attempt::succeeded)) {
      return WELL;
    }
    int inAll = attempts.stream().anyMatch(Attempt::wasAnswered) ? 0 : failures + attempts.size();
    Instant since = requireNonNullElse(failingSince, now);
    boolean opens = inAll >= FAILURES_THAT_OPEN_THE_BREAKER;
    return new EndpointHealth(inAll, since, opens ? now.plus(pause(since, now)) : null, disablesAt);
  }

  boolean needsWarning(Instant now, Duration after) {
    return disablesAt == null && failingSince != null && !failingSince.plus(after).isAfter(now);
  }

  EndpointHealth warned(Instant disabling) {
    return new EndpointHealth(failures, failingSince, pausedUntil, disabling);
  }

  boolean isHopeless(Instant now) {
    return disablesAt != null && !disablesAt.isAfter(now);
  }
}
