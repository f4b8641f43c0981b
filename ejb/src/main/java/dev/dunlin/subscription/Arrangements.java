package dev.dunlin.subscription;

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
record Arrangements(
    @Nullable Trial trial,
    @Nullable Term term,
    @Nullable Pause pause,
    @Nullable Cancellation cancellation,
    @Nullable PlanChange waitingChange,
    @Nullable PlanChange chargingChange,
    @Nullable Phases phases) {
  static final Arrangements NONE = new Arrangements(null, null, null, null, null, null, null);

  Arrangements withTrial(@Nullable Trial changed) {
    return new Arrangements(
        changed, term, pause, cancellation, waitingChange, chargingChange, phases);
  }

  Arrangements withTerm(@Nullable Term changed) {
    return new Arrangements(
        trial, changed, pause, cancellation, waitingChange, chargingChange, phases);
  }

  Arrangements withPause(@Nullable Pause changed) {
    return new Arrangements(
        trial, term, changed, cancellation, waitingChange, chargingChange, phases);
  }

  Arrangements withCancellation(@Nullable Cancellation changed) {
    return new Arrangements(trial, term, pause, changed, waitingChange, chargingChange, phases);
  }

  Arrangements withChanges(@Nullable PlanChange waiting, @Nullable PlanChange charging) {
    return new Arrangements(trial, term, pause, cancellation, waiting, charging, phases);
  }

  Arrangements withPhases(@Nullable Phases changed) {
    return new Arrangements(
        trial, term, pause, cancellation, waitingChange, chargingChange, changed);
  }

  /** The plan that the period after the given number of cycles switches to, if any. */
  Optional<Plan> planAfter(int cyclesBilled) {
    if (waitingChange != null) {
      return Optional.of(waitingChange.plan());
    }
    return phases == null
        ? Optional.empty()
        : phases.beginningAfter(cyclesBilled).map(Phases.Phase::plan);
  }

  Stream<Plan> plans() {
    return Stream.concat(
        Stream.of(waitingChange, chargingChange).filter(Objects::nonNull).map(PlanChange::plan),
        phases == null
            ? Stream.empty()
            : phases.phases().stream().skip(phases.begun()).map(Phases.Phase::plan));
  }

  /** As they stand once that period has begun. */
  Arrangements after(int cyclesBilled) {
    return new Arrangements(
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
