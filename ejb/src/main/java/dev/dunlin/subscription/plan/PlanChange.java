package dev.dunlin.subscription.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * New items that wait for the period's end, or for the charge of their invoice.
 *
 * @param creditsUnused the period that it cuts short is credited from {@code startsAt} on
 */
public record PlanChange(
    BookedPlan plan,
    @Nullable String invoiceId,
    @Nullable Instant startsAt,
    boolean creditsUnused) {
  public static PlanChange atPeriodEnd(BookedPlan plan) {
    return new PlanChange(plan, null, null, false);
  }

  /** {@code NOW} charges a whole new period, which starts at once. */
  public enum Effective {
    NOW,
    PERIOD_END
  }
}
