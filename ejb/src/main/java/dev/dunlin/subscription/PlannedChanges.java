package dev.dunlin.subscription;

import dev.dunlin.subscription.plan.BookedPlan;
import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.plan.Schedule;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.plan.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What has been agreed about a subscription's future. Most subscriptions have none of it, so it is
 * stored as one JSON value.
 *
 * @param waitingChange a plan that begins when the period ends
 * @param chargingChange a plan or a change of items that begins as soon as its invoice is paid
 */
public record PlannedChanges(
    @Nullable Trial trial,
    @Nullable FixedTerm term,
    @Nullable Pause pause,
    @Nullable Cancellation cancellation,
    @Nullable PlanChange waitingChange,
    @Nullable PlanChange chargingChange,
    @Nullable Schedule phases) {
  public static final PlannedChanges NONE =
      new PlannedChanges(null, null, null, null, null, null, null);

  public PlannedChanges withTrial(@Nullable Trial changed) {
    return new PlannedChanges(
        changed, term, pause, cancellation, waitingChange, chargingChange, phases);
  }

  public PlannedChanges withTerm(@Nullable FixedTerm changed) {
    return new PlannedChanges(
        trial, changed, pause, cancellation, waitingChange, chargingChange, phases);
  }

  public PlannedChanges withPause(@Nullable Pause changed) {
    return new PlannedChanges(
        trial, term, changed, cancellation, waitingChange, chargingChange, phases);
  }

  public PlannedChanges withCancellation(@Nullable Cancellation changed) {
    return new PlannedChanges(trial, term, pause, changed, waitingChange, chargingChange, phases);
  }

  public PlannedChanges withChanges(@Nullable PlanChange waiting, @Nullable PlanChange charging) {
    return new PlannedChanges(trial, term, pause, cancellation, waiting, charging, phases);
  }

  public PlannedChanges withPhases(@Nullable Schedule changed) {
    return new PlannedChanges(
        trial, term, pause, cancellation, waitingChange, chargingChange, changed);
  }

  /** The plan that the period after the given number of cycles switches to, if any. */
  public Optional<BookedPlan> planAfter(int cyclesBilled) {
    if (waitingChange != null) {
      return Optional.of(waitingChange.plan());
    }
    return phases == null
        ? Optional.empty()
        : phases.beginningAfter(cyclesBilled).map(Schedule.Phase::plan);
  }

  /** The plans that wait for a period's end, in order: one change, or a schedule's phases. */
  public List<BookedPlan> booked() {
    if (waitingChange != null) {
      return List.of(waitingChange.plan());
    }
    return phases == null ? List.of() : phases.ahead();
  }

  /** With one plan in the place of each of {@link #booked}. */
  public PlannedChanges withBooked(List<BookedPlan> plans) {
    if (waitingChange != null) {
      return withChanges(PlanChange.atPeriodEnd(plans.get(0)), chargingChange);
    }
    return phases == null ? this : withPhases(phases.withAhead(plans));
  }

  /** What each of {@link #booked} comes to, when they follow these items in turn. */
  public List<Plan> resultsFrom(List<SubscriptionItem> current) {
    List<Plan> results = new ArrayList<>();
    List<SubscriptionItem> items = current;
    for (BookedPlan plan : booked()) {
      Plan result = plan.appliedTo(items);
      results.add(result);
      items = result.items();
    }
    return results;
  }

  /** As they stand once that period has begun. */
  PlannedChanges after(int cyclesBilled, List<SubscriptionItem> current) {
    return new PlannedChanges(
        trial,
        term == null ? null : term.after(cyclesBilled),
        pause,
        cancellation,
        null,
        null,
        phases == null ? null : phases.after(cyclesBilled, current));
  }

  /** Whether a fixed term or a schedule allows no more periods. */
  boolean runOutAfter(int cyclesBilled) {
    return (term != null && term.endsSubscription(cyclesBilled))
        || (phases != null && phases.endsSubscription(cyclesBilled));
  }
}
