package dev.dunlin.subscription.adoption;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.Pause;
import dev.dunlin.subscription.PlannedChanges;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.NewItem;
import dev.dunlin.subscription.plan.Trial;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A subscription as another system has left it.
 *
 * @param period the running one, which that system has billed; or the first, if it is scheduled
 * @param isPaid whether that bill was paid, so that unused time can be credited
 */
public record Adoption(
    List<NewItem> items,
    CurrencyCode currency,
    SubscriptionStatus status,
    BillingCalendar calendar,
    TimeRange period,
    Instant startedAt,
    @Nullable TimeRange trial,
    boolean isPaid,
    Plans plans,
    PaymentTerms terms,
    @Nullable ApprovedCoupon approved,
    List<String> taxRateIds,
    @Nullable String description,
    ObjectNode metadata) {

  /** What has been agreed about its future. {@code cyclesLeft} counts the running one. */
  public record Plans(
      boolean cancelAtPeriodEnd,
      @Nullable Instant cancelAt,
      boolean pauseAtPeriodEnd,
      @Nullable Instant pausedAt,
      @Nullable Instant resumesAt,
      @Nullable Integer totalCycles,
      @Nullable Integer cyclesLeft,
      boolean autoRenew) {}

  /** Whether its period is one that is paid for, rather than a trial or still to come. */
  boolean isBilled() {
    return status != SubscriptionStatus.SCHEDULED && !period.equals(trial);
  }

  PlannedChanges plannedChanges(Instant now) {
    Cancellation cancellation =
        plans.cancelAtPeriodEnd()
            ? Cancellation.atPeriodEnd(null)
            : plans.cancelAt() == null
                ? null
                : Cancellation.plain(plans.cancelAt(), CancellationReason.MERCHANT_ACTION);
    boolean isPaused = status == SubscriptionStatus.PAUSED;
    Pause pause =
        new Pause(
            isPaused ? requireNonNullElse(plans.pausedAt(), now) : null,
            null,
            plans.resumesAt(),
            false);
    Integer left = plans.cyclesLeft();
    return PlannedChanges.NONE
        .withTrial(trial == null ? null : new Trial(trial.start(), trial.end(), isBilled()))
        .withTerm(
            left == null
                ? null
                : new FixedTerm(
                    requireNonNullElse(plans.totalCycles(), Math.max(1, left)),
                    plans.autoRenew(),
                    left))
        .withPause(isPaused || plans.pauseAtPeriodEnd() ? pause : null)
        .withCancellation(cancellation);
  }
}
