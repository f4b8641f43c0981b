package dev.dunlin.processor.call;

import dev.dunlin.processor.CallLimits;

/** How many calls a node claims for one processor: enough to keep it busy, and few to wait. */
record CallBatches(int size, int atOnce) {
  private static final int LARGEST = 100;

  /** A batch is stored as a whole, so it is kept to what is sent in a few rounds or seconds. */
  private static final int ROUNDS = 4;

  private static final int SECONDS = 15;

  /** Beside those that are being called: one being read, one being stored, and one waiting. */
  private static final int SPARE = 3;

  static CallBatches within(CallLimits limits) {
    int size = Math.min(LARGEST, limits.concurrent() * ROUNDS);
    if (limits.perSecond() != null) {
      size = Math.min(size, limits.perSecond() * SECONDS);
    }
    int open =
        limits.perSecond() == null
            ? limits.concurrent()
            : Math.min(limits.concurrent(), limits.perSecond() * SECONDS);
    return new CallBatches(size, SPARE + (open + size - 1) / size);
  }
}
