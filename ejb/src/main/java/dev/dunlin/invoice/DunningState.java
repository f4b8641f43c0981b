package dev.dunlin.invoice;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where the retries of an invoice stand.
 *
 * @param retryTimes every retry of the cycle, planned at the first failure
 * @param runningRetryDueAt when the retry whose outcome is awaited was due
 * @param profileSnapshot the profile as it was at the first failure
 */
public record DunningState(
    DunningStatus status,
    Instant startedAt,
    List<Instant> retryTimes,
    int retryCount,
    @Nullable Instant nextRetryAt,
    @Nullable Instant runningRetryDueAt,
    int emailCount,
    ObjectNode profileSnapshot) {
  /** {@code UPDATE_PAYMENT_METHOD} means that retries wait, since no method is left to try. */
  public enum DunningStatus {
    ACTIVE,
    UPDATE_PAYMENT_METHOD,
    COMPLETED,
    EXHAUSTED,
    STOPPED
  }

  public static DunningState start(Instant now, List<Instant> retryTimes, ObjectNode profile) {
    return new DunningState(DunningStatus.ACTIVE, now, retryTimes, 0, null, null, 0, profile);
  }

  public boolean isRunning() {
    return status == DunningStatus.ACTIVE || status == DunningStatus.UPDATE_PAYMENT_METHOD;
  }

  public Instant lastRetryAt() {
    return retryTimes.get(retryTimes.size() - 1);
  }

  public DunningState retryingAt(@Nullable Instant time) {
    return moved(DunningStatus.ACTIVE, retryCount, time, null);
  }

  public DunningState retried() {
    return moved(status, retryCount + 1, null, nextRetryAt);
  }

  public DunningState idle(DunningStatus why) {
    return moved(why, retryCount, null, null);
  }

  /**
   * The cycle as if its last retry had not been answered yet. It goes on from there, so that debits
   * which succeed and are returned cannot be retried for ever. Null if it had made no retry.
   */
  public @Nullable DunningState beforeLastOutcome() {
    return retryCount == 0
        ? null
        : moved(
            DunningStatus.ACTIVE,
            retryCount,
            null,
            retryTimes.get(Math.min(retryCount, retryTimes.size()) - 1));
  }

  public DunningState replanned(List<Instant> times) {
    return revised(times, emailCount);
  }

  public DunningState emailed() {
    return revised(retryTimes, emailCount + 1);
  }

  private DunningState moved(
      DunningStatus to, int retries, @Nullable Instant next, @Nullable Instant running) {
    return new DunningState(
        to, startedAt, retryTimes, retries, next, running, emailCount, profileSnapshot);
  }

  private DunningState revised(List<Instant> times, int emails) {
    return new DunningState(
        status,
        startedAt,
        times,
        retryCount,
        nextRetryAt,
        runningRetryDueAt,
        emails,
        profileSnapshot);
  }
}
