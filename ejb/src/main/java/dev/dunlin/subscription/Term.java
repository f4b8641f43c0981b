package dev.dunlin.subscription;

/** A fixed number of whole periods, after which the subscription ends or the term starts again. */
record Term(int totalCycles, boolean autoRenew, int endsAfterCycle) {

  int remaining(int cyclesBilled) {
    return Math.max(0, endsAfterCycle - cyclesBilled);
  }

  boolean endsSubscription(int cyclesBilled) {
    return !autoRenew && remaining(cyclesBilled) == 0;
  }

  /** The term of the period that follows the given number of cycles. */
  Term after(int cyclesBilled) {
    return remaining(cyclesBilled) > 0 || !autoRenew
        ? this
        : new Term(totalCycles, autoRenew, cyclesBilled + totalCycles);
  }
}
