package dev.dunlin.subscription.plan;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A schedule: plans that follow each other at period boundaries.
 *
 * @param begun how many of the phases have begun
 * @param nextAfterCycle the count of billed cycles at which the next one begins
 */
public record Schedule(List<Phase> phases, ScheduleEnd end, int begun, int nextAfterCycle) {
  /** Only the last phase may have no length, and then runs on. */
  public record Phase(Plan plan, @Nullable Integer billingCycles) {}

  boolean isOver(int cyclesBilled) {
    return begun == phases.size() && cyclesBilled >= nextAfterCycle;
  }

  public boolean endsSubscription(int cyclesBilled) {
    return end == ScheduleEnd.CANCEL && isOver(cyclesBilled);
  }

  /** The phase that begins with the period after the given number of cycles, if one does. */
  public Optional<Phase> beginningAfter(int cyclesBilled) {
    return begun < phases.size() && cyclesBilled >= nextAfterCycle
        ? Optional.of(phases.get(begun))
        : Optional.empty();
  }

  /** The schedule of that period; null once it has let go of the subscription. */
  public @Nullable Schedule after(int cyclesBilled) {
    if (isOver(cyclesBilled)) {
      return null;
    }
    return beginningAfter(cyclesBilled)
        .map(
            phase ->
                new Schedule(
                    phases,
                    end,
                    begun + 1,
                    phase.billingCycles() == null
                        ? Integer.MAX_VALUE
                        : cyclesBilled + phase.billingCycles()))
        .orElse(this);
  }
}
