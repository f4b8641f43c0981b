package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.plan.Schedule;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.plan.Trial;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Spreads a subscription's planned changes over the flat, mostly null fields of its JSON. */
record PlannedChangesView(
    PlannedChanges plannedChanges,
    List<SubscriptionItem> items,
    BillingCycle cycle,
    SubscriptionStatus status) {
  <T> @Nullable T trial(Function<Trial, T> field) {
    return plannedChanges.trial() == null ? null : field.apply(plannedChanges.trial());
  }

  <T> @Nullable T term(Function<FixedTerm, T> field) {
    return plannedChanges.term() == null ? null : field.apply(plannedChanges.term());
  }

  /** A field of the cancellation, once it has happened. */
  <T> @Nullable T done(Function<Cancellation, @Nullable T> field) {
    return status == SubscriptionStatus.CANCELLED
        ? field.apply(requireNonNull(plannedChanges.cancellation()))
        : null;
  }

  /** Counts the cycle that is running, so it goes down at each renewal. */
  @Nullable Integer remainingCycles() {
    int running = status.hasEnded() || cycle.cyclesBilled() == 0 ? 0 : 1;
    return term(term -> term.remaining(cycle.cyclesBilled()) + running);
  }

  boolean cancelAtPeriodEnd() {
    return plannedChanges.cancellation() != null
        && plannedChanges.cancellation().reason() == CancellationReason.PERIOD_END;
  }

  @Nullable Instant cancelAt() {
    Cancellation planned = plannedChanges.cancellation();
    return planned == null || status.hasEnded()
        ? null
        : requireNonNullElse(planned.at(), cycle.period().end());
  }

  @Nullable CancellationDetails cancellationDetails() {
    return plannedChanges.cancellation() == null ? null : plannedChanges.cancellation().details();
  }

  boolean pauseAtPeriodEnd() {
    return plannedChanges.pause() != null && plannedChanges.pause().since() == null;
  }

  @Nullable Instant pausedAt() {
    return plannedChanges.pause() == null ? null : plannedChanges.pause().since();
  }

  @Nullable Instant resumptionDate() {
    return NextStep.resumesAt(plannedChanges.pause(), cycle);
  }

  SubscriptionView.@Nullable PendingChangeView pendingChange() {
    PlanChange change =
        plannedChanges.chargingChange() == null
            ? plannedChanges.waitingChange()
            : plannedChanges.chargingChange();
    if (change == null) {
      return null;
    }
    Plan plan = change.plan().appliedTo(items);
    return new SubscriptionView.PendingChangeView(
        change.invoiceId() == null ? PlanChange.Effective.PERIOD_END : PlanChange.Effective.NOW,
        requireNonNullElse(
            change.startsAt(),
            NextStep.nextPeriodAt(status, plannedChanges, cycle).orElse(cycle.period().end())),
        plan.items(),
        plan.billingInterval(),
        plan.billingIntervalCount(),
        change.invoiceId());
  }

  SubscriptionView.@Nullable ScheduleView schedule() {
    return plannedChanges.phases() == null ? null : view(plannedChanges.phases());
  }

  private SubscriptionView.ScheduleView view(Schedule schedule) {
    int begun = schedule.begun();
    List<Plan> ahead = plannedChanges.resultsFrom(items);
    List<SubscriptionView.PhaseView> phases = new ArrayList<>();
    for (Schedule.Phase phase : schedule.phases()) {
      Plan plan = phases.size() < begun ? phase.plan().asked() : ahead.get(phases.size() - begun);
      phases.add(
          new SubscriptionView.PhaseView(
              plan.items(),
              plan.billingInterval(),
              plan.billingIntervalCount(),
              phase.billingCycles()));
    }
    return new SubscriptionView.ScheduleView(
        phases,
        schedule.end(),
        begun == 0 ? null : begun - 1,
        begun == 0 || schedule.nextAfterCycle() == Integer.MAX_VALUE
            ? null
            : schedule.nextAfterCycle() - cycle.cyclesBilled());
  }
}
