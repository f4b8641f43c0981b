package dev.dunlin.web.conventions;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how many of one key's requests run on this node at once, and so its share of the database
 * connections, and how many wait for their turn, and so its share of the threads.
 */
final class KeyTurns {
  private record Line(Semaphore turns, int requests) {}

  private final int mostRunning;
  private final int mostWaiting;
  private final Duration longestWait;

  /** Holds only keys with a request in progress, so made-up keys cannot fill it. */
  private final Map<String, Line> lines = new ConcurrentHashMap<>();

  KeyTurns(int mostRunning, int mostWaiting, Duration longestWait) {
    this.mostRunning = mostRunning;
    this.mostWaiting = mostWaiting;
    this.longestWait = longestWait;
  }

  /** Tells whether the request may run. If so, {@link #end} must follow. */
  boolean take(String key) {
    Line line =
        lines.compute(
            key,
            (same, before) ->
                before == null
                    ? new Line(new Semaphore(mostRunning, true), 1)
                    : new Line(before.turns(), before.requests() + 1));
    try {
      if (line.requests() - mostRunning <= mostWaiting
          && line.turns().tryAcquire(longestWait.toNanos(), TimeUnit.NANOSECONDS)) {
        return true;
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    leave(key);
    return false;
  }

  void end(String key) {
    Line line = leave(key);
    if (line != null) {
      line.turns().release();
    }
  }

  private @Nullable Line leave(String key) {
    return lines.computeIfPresent(
        key,
        (same, line) -> line.requests() == 1 ? null : new Line(line.turns(), line.requests() - 1));
  }
}
