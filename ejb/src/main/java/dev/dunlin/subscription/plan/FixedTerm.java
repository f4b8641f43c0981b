package dev.dunlin.subscription.plan;

/** A fixed number of whole periods, after which the subscription ends or the term starts again. */
public record FixedTerm(int totalCycles, boolean autoRenew, int endsAfterCycle) {

  public int remaining(int cyclesBilled) {
    return Math.max(0, endsAfterCycle - cyclesBilled);
  }

  public boolean endsSubscription(int cyclesBilled) {
    return !autoRenew && remaining(cyclesBilled) == 0;
  }

  /** The term of the period that follows the given number of cycles. */
  public FixedTerm after(int cyclesBilled) {
    return remaining(cyclesBilled) > 0 || !autoRenew
        ? this
        : new FixedTerm(totalCycles, autoRenew, cyclesBilled + totalCycles);
  }
}
