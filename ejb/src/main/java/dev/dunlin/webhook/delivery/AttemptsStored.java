package dev.dunlin.webhook.delivery;

import dev.dunlin.platform.Ids;
import dev.dunlin.webhook.retry.Attempt;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fired in the transaction that stores a batch's attempts, if telemetry is on. */
public record AttemptsStored(boolean livemode, List<Stored> attempts) {
  /** What an attempt has made of its delivery. */
  public enum Result {
    DELIVERED,
    RETRYING,
    FAILED
  }

  /**
   * One attempt.
   *
   * @param latency from its delivery's creation to its arrival; null if it failed or was a resend
   */
  public record Stored(Result result, Duration took, @Nullable Duration latency) {
    static Stored of(OutgoingDelivery delivery, Attempt attempt, boolean willRetry) {
      if (!attempt.succeeded()) {
        return new Stored(willRetry ? Result.RETRYING : Result.FAILED, attempt.took(), null);
      }
      Duration latency =
          Duration.between(
              Ids.madeAt(delivery.deliveryId()), attempt.startedAt().plus(attempt.took()));
      // Another node's clock may be ahead.
      boolean isTelling = delivery.round() == 1 && !latency.isNegative();
      return new Stored(Result.DELIVERED, attempt.took(), isTelling ? latency : null);
    }
  }
}
