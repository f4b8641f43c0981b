package dev.dunlin.bench.faults;

import java.util.SplittableRandom;

/** What can befall a call to the gateway, and in how many of a hundred. */
enum Mishap {
  REQUEST_DROPPED(1),
  ANSWER_DROPPED(2),
  ERROR_AFTER_ACTING(1),
  ARRIVED_AFTER_THE_TIMEOUT(1),
  WEBHOOK_REPEATED_LATE(3),
  NONE(92);

  private final int percent;

  Mishap(int percent) {
    this.percent = percent;
  }

  static Mishap draw(SplittableRandom random) {
    int left = random.nextInt(100);
    for (Mishap mishap : values()) {
      left -= mishap.percent;
      if (left < 0) {
        return mishap;
      }
    }
    return NONE;
  }
}
