package dev.dunlin.subscription;

import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.plan.Schedule;
import dev.dunlin.subscription.plan.Trial;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has been agreed about a subscription's future. Most subscriptions have none of it, so it is
 * stored as one JSON value.
 *
 * @param waitingChange a plan that begins when the period ends
 * @param chargingChange a plan that begins as soon as its invoice is paid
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
  public Optional<Plan> planAfter(int cyclesBilled) {
    if (waitingChange != null) {
      return Optional.of(waitingChange.plan());
    }
    return phases == null
        ? Optional.empty()
        : phases.beginningAfter(cyclesBilled).map(Schedule.Phase::plan);
  }

  Stream<Plan> plans() {
    return Stream.concat(
        Stream.of(waitingChange, chargingChange).filter(Objects::nonNull).map(PlanChange::plan),
        phases == null
            ? Stream.empty()
            : phases.phases().stream().skip(phases.begun()).map(Schedule.Phase::plan));
  }

  /** As they stand once that period has begun. */
  PlannedChanges after(int cyclesBilled) {
    return new PlannedChanges(
        trial,
        term == null ? null : term.after(cyclesBilled),
        pause,
        cancellation,
        null,
        null,
        phases == null ? null : phases.after(cyclesBilled));
  }

  /** Whether a fixed term or a schedule allows no more periods. */
  boolean runOutAfter(int cyclesBilled) {
    return (term != null && term.endsSubscription(cyclesBilled))
        || (phases != null && phases.endsSubscription(cyclesBilled));
  }
}
