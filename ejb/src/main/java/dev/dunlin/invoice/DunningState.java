package dev.dunlin.invoice;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where the retries of an invoice stand.
 *
 * @param retryTimes every retry of the cycle, fixed at the first failure
 * @param profileSnapshot the profile as it was then
 */
public record DunningState(
    DunningStatus status,
    Instant startedAt,
    List<Instant> retryTimes,
    int retryCount,
    @Nullable Instant nextRetryAt,
    ObjectNode profileSnapshot) {
  /** {@code UPDATE_PAYMENT_METHOD} means that retries wait, since no method is left to try. */
  public enum DunningStatus {
    ACTIVE,
    UPDATE_PAYMENT_METHOD,
    COMPLETED,
    EXHAUSTED,
    STOPPED
  }

  public boolean isRunning() {
    return status == DunningStatus.ACTIVE || status == DunningStatus.UPDATE_PAYMENT_METHOD;
  }

  public Instant lastRetryAt() {
    return retryTimes.get(retryTimes.size() - 1);
  }

  public DunningState retryingAt(@Nullable Instant time) {
    return new DunningState(
        DunningStatus.ACTIVE, startedAt, retryTimes, retryCount, time, profileSnapshot);
  }

  public DunningState retried() {
    return new DunningState(status, startedAt, retryTimes, retryCount + 1, null, profileSnapshot);
  }

  public DunningState idle(DunningStatus why) {
    return new DunningState(why, startedAt, retryTimes, retryCount, null, profileSnapshot);
  }
}
