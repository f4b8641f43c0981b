package dev.dunlin.web.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Bounds how many requests run on this node at once, and so hold database connections, and how many
 * wait for a permit, and so hold threads. Each key has these bounds, and all busy keys together
 * have little more, so that a quiet key is still served.
 */
final class ConcurrencyLimiter {
  private record KeyState(Semaphore permits, int requests) {}

  /** A key with no more requests in progress than this takes nothing from the busy keys' share. */
  private static final int QUIET = 2;

  private final int mostRunning;
  private final int mostWaiting;
  private final Duration longestWait;
  private final Semaphore busyPermits;
  private final Semaphore busyPlaces;

  /** Holds only keys with a request in progress, so made-up keys cannot fill it. */
  private final Map<String, KeyState> byKey = new ConcurrentHashMap<>();

  ConcurrencyLimiter(int mostRunning, int mostWaiting, Duration longestWait) {
    this.mostRunning = mostRunning;
    this.mostWaiting = mostWaiting;
    this.longestWait = longestWait;
    busyPermits = new Semaphore(mostRunning + mostRunning / 5, true);
    busyPlaces = new Semaphore(mostRunning + mostWaiting + mostWaiting / 5);
  }

  /** Empty if the request may not run. Otherwise the result must be run when the request ends. */
  Optional<Runnable> take(String key) {
    KeyState state =
        byKey.compute(
            key,
            (same, before) ->
                before == null
                    ? new KeyState(new Semaphore(mostRunning, true), 1)
                    : new KeyState(before.permits(), before.requests() + 1));
    List<Semaphore> held = new ArrayList<>(3);
    Runnable end =
        () -> {
          leave(key);
          held.forEach(Semaphore::release);
        };
    long now = System.nanoTime();
    long deadline = now + longestWait.toNanos();
    boolean isQuiet = state.requests() <= QUIET;
    if (state.requests() - mostRunning <= mostWaiting
        && (isQuiet || acquire(busyPlaces, now, held))
        && acquire(state.permits(), deadline, held)
        && (isQuiet || acquire(busyPermits, deadline, held))) {
      return Optional.of(end);
    }
    end.run();
    return Optional.empty();
  }

  private static boolean acquire(Semaphore permits, long deadlineNanos, List<Semaphore> held) {
    try {
      return permits.tryAcquire(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS)
          && held.add(permits);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void leave(String key) {
    byKey.computeIfPresent(
        key,
        (same, state) ->
            state.requests() == 1 ? null : new KeyState(state.permits(), state.requests() - 1));
  }
}
