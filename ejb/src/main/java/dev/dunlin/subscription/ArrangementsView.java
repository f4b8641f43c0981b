package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Spreads a subscription's arrangements over the flat, mostly null fields of its JSON. */
record ArrangementsView(Arrangements arranged, Cycle cycle, SubscriptionStatus status) {
  <T> @Nullable T trial(Function<Trial, T> field) {
    return arranged.trial() == null ? null : field.apply(arranged.trial());
  }

  <T> @Nullable T term(Function<Term, T> field) {
    return arranged.term() == null ? null : field.apply(arranged.term());
  }

  /** A field of the cancellation, once it has happened. */
  <T> @Nullable T done(Function<Cancellation, @Nullable T> field) {
    return status == SubscriptionStatus.CANCELLED
        ? field.apply(requireNonNull(arranged.cancellation()))
        : null;
  }

  /** Counts the cycle that is running, so it goes down at each renewal. */
  @Nullable Integer remainingCycles() {
    int running = status.hasEnded() || cycle.cyclesBilled() == 0 ? 0 : 1;
    return term(term -> term.remaining(cycle.cyclesBilled()) + running);
  }

  boolean cancelAtPeriodEnd() {
    return arranged.cancellation() != null
        && arranged.cancellation().reason() == CancellationReason.PERIOD_END;
  }

  @Nullable Instant cancelAt() {
    Cancellation planned = arranged.cancellation();
    return planned == null || status.hasEnded()
        ? null
        : requireNonNullElse(planned.at(), cycle.period().end());
  }

  @Nullable CancellationDetails cancellationDetails() {
    return arranged.cancellation() == null ? null : arranged.cancellation().details();
  }

  boolean pauseAtPeriodEnd() {
    return arranged.pause() != null && arranged.pause().since() == null;
  }

  @Nullable Instant pausedAt() {
    return arranged.pause() == null ? null : arranged.pause().since();
  }

  @Nullable Instant resumptionDate() {
    return Agenda.resumesAt(arranged.pause(), cycle);
  }

  SubscriptionView.@Nullable PendingChangeView pendingChange() {
    PlanChange change =
        arranged.chargingChange() == null ? arranged.waitingChange() : arranged.chargingChange();
    if (change == null) {
      return null;
    }
    Plan plan = change.plan();
    return new SubscriptionView.PendingChangeView(
        change.invoiceId() == null ? PlanChange.Effective.PERIOD_END : PlanChange.Effective.NOW,
        requireNonNullElse(change.startsAt(), cycle.period().end()),
        plan.items(),
        plan.billingInterval(),
        plan.billingIntervalCount(),
        change.invoiceId());
  }

  SubscriptionView.@Nullable ScheduleView schedule() {
    return arranged.phases() == null ? null : view(arranged.phases());
  }

  private SubscriptionView.ScheduleView view(Phases schedule) {
    int begun = schedule.begun();
    return new SubscriptionView.ScheduleView(
        schedule.phases().stream()
            .map(
                phase ->
                    new SubscriptionView.PhaseView(
                        phase.plan().items(),
                        phase.plan().billingInterval(),
                        phase.plan().billingIntervalCount(),
                        phase.billingCycles()))
            .toList(),
        schedule.end(),
        begun == 0 ? null : begun - 1,
        begun == 0 || schedule.nextAfterCycle() == Integer.MAX_VALUE
            ? null
            : schedule.nextAfterCycle() - cycle.cyclesBilled());
  }
}
