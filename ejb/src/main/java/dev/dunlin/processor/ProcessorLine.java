package dev.dunlin.processor;

import dev.dunlin.platform.Causes;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The calls to one processor from this node: a bounded number at once, behind a circuit breaker.
 * MicroProfile's own breaker is one per method, so one processor's outage would stop all the
 * others.
 */
final class ProcessorLine {
  static final int CALLS_AT_ONCE = 32;
  static final int UNANSWERED_TO_OPEN = 10;
  static final Duration OPEN_FOR = Duration.ofSeconds(2);

  private record Call(Supplier<Outcome> exchange, CompletableFuture<Outcome> outcome) {}

  private final Function<Supplier<Outcome>, CompletionStage<Outcome>> threads;
  private final LongSupplier nanos;
  private final Deque<Call> waiting = new ArrayDeque<>();
  private int running;
  private int unanswered;
  private long lastEndedAtNanos;

  ProcessorLine(Function<Supplier<Outcome>, CompletionStage<Outcome>> threads, LongSupplier nanos) {
    this.threads = threads;
    this.nanos = nanos;
  }

  /** Never completes exceptionally. An urgent call, which a request waits for, goes first. */
  CompletableFuture<Outcome> submit(Supplier<Outcome> exchange, boolean isUrgent) {
    Call call = new Call(exchange, new CompletableFuture<>());
    synchronized (this) {
      if (isUrgent) {
        waiting.addFirst(call);
      } else {
        waiting.addLast(call);
      }
    }
    moveOn();
    return call.outcome();
  }

  private void moveOn() {
    turnAway()
        .forEach(
            call ->
                call.outcome()
                    .complete(
                        new Outcome.Unknown(
                            "the processor has stopped answering, so it was not called")));
    admit().forEach(this::start);
  }

  private synchronized List<Call> turnAway() {
    if (unanswered < UNANSWERED_TO_OPEN
        || nanos.getAsLong() - lastEndedAtNanos >= OPEN_FOR.toNanos()) {
      return List.of();
    }
    List<Call> turnedAway = List.copyOf(waiting);
    waiting.clear();
    return turnedAway;
  }

  /**
   * After the breaker has been open, one call finds out for all that wait whether the processor is
   * back.
   */
  private synchronized List<Call> admit() {
    List<Call> admitted = new ArrayList<>();
    while (!waiting.isEmpty() && running < (unanswered < UNANSWERED_TO_OPEN ? CALLS_AT_ONCE : 1)) {
      admitted.add(waiting.removeFirst());
      running++;
    }
    return admitted;
  }

  private void start(Call call) {
    CompletableFuture.completedStage(call.exchange())
        .thenCompose(threads)
        .exceptionally(failure -> new Outcome.Unknown(Causes.root(failure).toString()))
        .thenAccept(
            outcome -> {
              ended(outcome);
              call.outcome().complete(outcome);
              moveOn();
            });
  }

  private synchronized void ended(Outcome outcome) {
    running--;
    unanswered =
        outcome instanceof Outcome.Unknown ? Math.min(unanswered + 1, UNANSWERED_TO_OPEN) : 0;
    lastEndedAtNanos = nanos.getAsLong();
  }
}
