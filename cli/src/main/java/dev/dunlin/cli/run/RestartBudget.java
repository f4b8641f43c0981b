package dev.dunlin.cli.run;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/** Allows a process that dies now and then to be restarted, but not one that keeps dying. */
final class RestartBudget {
  static final int RESTARTS = 10;
  static final Duration WINDOW = Duration.ofMinutes(5);

  private final Deque<Instant> recent = new ArrayDeque<>();

  boolean trySpend(Instant now) {
    recent.removeIf(restart -> restart.plus(WINDOW).isBefore(now));
    if (recent.size() == RESTARTS) {
      return false;
    }
    recent.add(now);
    return true;
  }
}
