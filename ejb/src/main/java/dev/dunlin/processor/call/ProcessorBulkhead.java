package dev.dunlin.processor.call;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Causes;
import dev.dunlin.processor.CallLimits;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The permits to call one processor from this node. MicroProfile's bulkhead and circuit breaker are
 * one per method, so with only those, one processor's outage would stop all the others.
 */
final class ProcessorBulkhead {
  static final int UNANSWERED_TO_OPEN = 10;

  /** After a 429, the calls at once grow by a quarter with each round of answers. */
  private static final int ANSWERS_TO_GROW = 4;

  /** Starts are reserved for this part of a second at a time, so that nodes take turns. */
  private static final int RESERVATIONS_PER_SECOND = 5;

  private static final Duration READ_LIMITS_AFTER = Duration.ofSeconds(1);

  /** The schedule of a processor's calls that all nodes share. */
  interface Schedule {
    /** Reserves starts that are evenly spaced, and gives the time until the first. */
    CompletionStage<Duration> reserve(int starts, Duration spacing);
  }

  /** Leave to make one call. An extra one is beyond what every processor is sure to get. */
  record Permit(boolean isExtra) {}

  private record Admitted(CompletableFuture<Permit> waiter, Permit permit) {}

  private final Schedule schedule;
  private final BiConsumer<Duration, Runnable> timer;
  private final Deque<CompletableFuture<Permit>> urgent = new ArrayDeque<>();
  private final Deque<CompletableFuture<Permit>> background = new ArrayDeque<>();
  private CallLimits limits = CallLimits.DEFAULT;
  private @Nullable Long limitsReadAtNanos;
  private int running;
  private int unanswered;

  /** The calls at once that the processor has put up with since its last 429. */
  private int tolerated = Integer.MAX_VALUE;

  private int answersSinceGrowth;
  private boolean isPaused;
  private boolean isPacing;

  ProcessorBulkhead(Schedule schedule, BiConsumer<Duration, Runnable> timer) {
    this.schedule = schedule;
    this.timer = timer;
  }

  /** The latest reading wins, so a call that has waited long does not bring old limits back. */
  void follow(CallLimits read, long readAtNanos) {
    synchronized (this) {
      if (limitsReadAtNanos != null && readAtNanos - limitsReadAtNanos < 0) {
        return;
      }
      limits = read;
      limitsReadAtNanos = readAtNanos;
    }
    admit();
  }

  /**
   * True once a second while calls wait and no new one brings the limits. The caller reads them.
   */
  synchronized boolean needsLimitsRead(long nowNanos) {
    if (background.isEmpty()
        || limitsReadAtNanos == null
        || nowNanos - limitsReadAtNanos < READ_LIMITS_AFTER.toNanos()) {
      return false;
    }
    limitsReadAtNanos = nowNanos;
    return true;
  }

  /**
   * Queues for a permit, which is given back with {@link #answered}, {@link #unanswered}, {@link
   * #throttled} or {@link #unused}. To stop waiting, complete the result exceptionally.
   */
  CompletableFuture<Permit> acquire(boolean isUrgent) {
    CompletableFuture<Permit> waiter = new CompletableFuture<>();
    synchronized (this) {
      (isUrgent ? urgent : background).addLast(waiter);
    }
    admit();
    return waiter;
  }

  void answered() {
    synchronized (this) {
      unanswered = 0;
      if (tolerated < limits.concurrent() && ++answersSinceGrowth >= ANSWERS_TO_GROW) {
        answersSinceGrowth = 0;
        tolerated++;
      }
    }
    unused();
  }

  /**
   * While the breaker is open, one call finds out for all that wait whether the processor is back.
   */
  void unanswered() {
    boolean isOpen;
    synchronized (this) {
      unanswered = Math.min(unanswered + 1, UNANSWERED_TO_OPEN);
      isOpen = unanswered == UNANSWERED_TO_OPEN;
    }
    if (isOpen) {
      turnAway(new NotCalled("the processor has stopped answering"));
    }
    unused();
  }

  /** Starts nothing for a while, and then half as many. The 429s of one burst count once. */
  void throttled(Duration pause) {
    synchronized (this) {
      unanswered = 0;
      if (!isPaused) {
        isPaused = true;
        tolerated = Math.max(1, Math.min(tolerated, running) / 2);
        timer.accept(pause, this::resume);
      }
    }
    unused();
  }

  void unused() {
    synchronized (this) {
      running--;
    }
    admit();
  }

  private void resume() {
    synchronized (this) {
      isPaused = false;
    }
    admit();
  }

  private void admit() {
    List<Admitted> admitted = List.of();
    int toPace = 0;
    Integer perSecond;
    synchronized (this) {
      perSecond = limits.perSecond();
      if (perSecond == null) {
        admitted = take(room());
      } else if (!isPacing) {
        toPace = Math.min(room(), Math.max(1, perSecond / RESERVATIONS_PER_SECOND));
        isPacing = toPace > 0;
      }
    }
    handOut(admitted);
    if (toPace > 0) {
      pace(toPace, Duration.ofSeconds(1).dividedBy(requireNonNull(perSecond)));
    }
  }

  /** Who gets a start is decided when it comes, so a request still goes first. */
  private void pace(int starts, Duration spacing) {
    schedule
        .reserve(starts, spacing)
        .whenComplete(
            (wait, failure) -> {
              if (failure != null) {
                turnAway(
                    new NotCalled(
                        "the processor's rate could not be read (" + Causes.root(failure) + ")"));
                endPacing();
                return;
              }
              for (int start = 0; start < starts; start++) {
                timer.accept(wait.plus(spacing.multipliedBy(start)), this::admitOne);
              }
              timer.accept(wait.plus(spacing.multipliedBy(starts - 1)), this::endPacing);
            });
  }

  private void admitOne() {
    List<Admitted> admitted;
    synchronized (this) {
      admitted = take(Math.min(1, room()));
    }
    handOut(admitted);
  }

  private void endPacing() {
    synchronized (this) {
      isPacing = false;
    }
    admit();
  }

  /** How many of those that wait could start now. */
  private int room() {
    dropThoseThatLeft(urgent);
    dropThoseThatLeft(background);
    int atOnce = unanswered < UNANSWERED_TO_OPEN ? Math.min(limits.concurrent(), tolerated) : 1;
    return isPaused ? 0 : Math.min(atOnce - running, urgent.size() + background.size());
  }

  private static void dropThoseThatLeft(Deque<CompletableFuture<Permit>> queue) {
    while (!queue.isEmpty() && queue.getFirst().isDone()) {
      queue.removeFirst();
    }
  }

  private List<Admitted> take(int count) {
    List<Admitted> admitted = new ArrayList<>();
    while (admitted.size() < count) {
      boolean isUrgent = !urgent.isEmpty();
      running++;
      admitted.add(
          new Admitted(
              (isUrgent ? urgent : background).removeFirst(),
              new Permit(!isUrgent && running > CallLimits.DEFAULT.concurrent())));
    }
    return admitted;
  }

  private void handOut(List<Admitted> admitted) {
    for (Admitted one : admitted) {
      if (!one.waiter().complete(one.permit())) {
        unused();
      }
    }
  }

  private void turnAway(NotCalled reason) {
    List<CompletableFuture<Permit>> waiters;
    synchronized (this) {
      waiters = new ArrayList<>(urgent);
      waiters.addAll(background);
      urgent.clear();
      background.clear();
    }
    waiters.forEach(waiter -> waiter.completeExceptionally(reason));
  }
}
