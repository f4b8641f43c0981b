package dev.dunlin.subscription;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A cancellation, planned or done. With no {@code at}, it is planned for the period's end. */
public record Cancellation(
    @Nullable Instant at,
    CancellationReason reason,
    RefundOption refund,
    @Nullable CancellationDetails details) {
  public static Cancellation atPeriodEnd(@Nullable CancellationDetails details) {
    return new Cancellation(null, CancellationReason.PERIOD_END, RefundOption.NONE, details);
  }

  public static Cancellation plain(Instant at, CancellationReason reason) {
    return new Cancellation(at, reason, RefundOption.NONE, null);
  }
}
