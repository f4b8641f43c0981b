package dev.dunlin.payment;

import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** How long Dunlin waits before it asks a processor again about a charge or a refund. */
public final class PollingDelays {
  /** How long a request has to make its own call before a worker looks into it. */
  public static final Duration REQUEST_GRACE = Duration.ofSeconds(30);

  private static final List<Duration> UNANSWERED =
      List.of(
          Duration.ofSeconds(30),
          Duration.ofSeconds(30),
          Duration.ofMinutes(2),
          Duration.ofMinutes(5),
          Duration.ofMinutes(15));

  /** A webhook normally comes sooner. This is for when it is lost. */
  private static final Duration ANSWERED = Duration.ofHours(1);

  private static final Duration RECHECK_AFTER_ITS_TIME = Duration.ofHours(6);

  private PollingDelays() {}

  static Duration untilLookUp(int unansweredCalls) {
    return unansweredCalls == 0
        ? ANSWERED
        : UNANSWERED.get(Math.min(unansweredCalls, UNANSWERED.size()) - 1);
  }

  /** A person is told once, when the delay has grown to its longest. */
  static boolean isTimeToFlag(int unansweredCalls) {
    return unansweredCalls == UNANSWERED.size();
  }

  /** For what is expected to settle or expire at a time, which may have passed. */
  static Instant recheckAt(Instant expectedAt, Instant now) {
    return expectedAt.isAfter(now) ? expectedAt : now.plus(RECHECK_AFTER_ITS_TIME);
  }
}
