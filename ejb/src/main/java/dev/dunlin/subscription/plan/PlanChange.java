package dev.dunlin.subscription.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A new plan that waits for the period's end, or for the charge of its invoice. */
public record PlanChange(Plan plan, @Nullable String invoiceId, @Nullable Instant startsAt) {
  /** {@code NOW} charges a whole new period, which starts at once. */
  public enum Effective {
    NOW,
    PERIOD_END
  }
}
