package dev.dunlin.subscription.plan;

import java.util.ArrayList;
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
  public record Phase(BookedPlan plan, @Nullable Integer billingCycles) {}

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

  /** The plans of the phases that have not begun. */
  public List<BookedPlan> ahead() {
    return phases.stream().skip(begun).map(Phase::plan).toList();
  }

  /** With other plans for the next phases, which keep their lengths. */
  public Schedule withAhead(List<BookedPlan> plans) {
    List<Phase> changed = new ArrayList<>(phases);
    for (int i = 0; i < plans.size(); i++) {
      changed.set(begun + i, new Phase(plans.get(i), phases.get(begun + i).billingCycles()));
    }
    return new Schedule(changed, end, begun, nextAfterCycle);
  }

  /**
   * The schedule of that period; null once it has let go of the subscription. A phase that begins
   * records what it has made of the current items.
   */
  public @Nullable Schedule after(int cyclesBilled, List<SubscriptionItem> current) {
    if (isOver(cyclesBilled)) {
      return null;
    }
    return beginningAfter(cyclesBilled)
        .map(
            phase ->
                new Schedule(
                    withAhead(List.of(BookedPlan.exactly(phase.plan().appliedTo(current))))
                        .phases(),
                    end,
                    begun + 1,
                    phase.billingCycles() == null
                        ? Integer.MAX_VALUE
                        : cyclesBilled + phase.billingCycles()))
        .orElse(this);
  }
}
