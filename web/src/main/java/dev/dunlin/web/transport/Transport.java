package dev.dunlin.web.transport;

import dev.dunlin.platform.Settings;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;

/** This node's deadlines for clients, and its bounds on what their unfinished bodies may hold. */
public final class Transport {
  /** Each holds a connection, and at most 32 KB of memory and 1 MB of disk. */
  private static final int MOST_UNFINISHED = 1000;

  /** Threads that read to its end a body that was refused, so that its sender sees the answer. */
  public static final int MOST_LINGERING = 8;

  /**
   * Threads that wait for a body. That is faster than suspending a request, and most are prompt.
   */
  public static final int MOST_RECEIVING = 16;

  final Duration bodyTime = Duration.ofSeconds(Settings.positive("limits.body.seconds", 30));
  final Duration answerTime = Duration.ofSeconds(Settings.positive("limits.answer.seconds", 60));
  final Semaphore lingering = new Semaphore(MOST_LINGERING);
  final Semaphore receiving = new Semaphore(MOST_RECEIVING);
  final Deadlines deadlines;

  private final Set<ArrivingBody> unfinished = new LinkedHashSet<>();

  public Transport(Deadlines deadlines) {
    this.deadlines = deadlines;
  }

  /** The oldest makes room, so no number of stalled bodies keeps out one that arrives promptly. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  void watch(ArrivingBody body) {
    Deadlines.Deadline deadline = deadlines.after(bodyTime, () -> body.end(Arrival.TOO_SLOW));
    add(body).ifPresent(oldest -> oldest.end(Arrival.DISPLACED));
    body.arrival()
        .thenRun(
            () -> {
              deadline.cancel();
              remove(body);
            });
  }

  private synchronized Optional<ArrivingBody> add(ArrivingBody body) {
    unfinished.add(body);
    if (unfinished.size() <= MOST_UNFINISHED) {
      return Optional.empty();
    }
    ArrivingBody oldest = unfinished.iterator().next();
    unfinished.remove(oldest);
    return Optional.of(oldest);
  }

  private synchronized void remove(ArrivingBody body) {
    unfinished.remove(body);
  }
}
