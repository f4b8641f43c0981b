package dev.dunlin.processor;

import dev.dunlin.platform.Causes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The calls to one processor from this node: a bounded number at once, behind a circuit breaker.
 * MicroProfile's own breaker is one per method, so one processor's outage would stop all the
 * others.
 */
final class ProcessorBulkhead {
  static final int CALLS_AT_ONCE = 32;
  static final int UNANSWERED_TO_OPEN = 10;

  private static final Outcome NOT_CALLED =
      new Outcome.Unknown("the processor has stopped answering, so it was not called");

  private record Call(Supplier<Outcome> exchange, CompletableFuture<Outcome> outcome) {}

  private final Function<Supplier<Outcome>, CompletionStage<Outcome>> threads;

  private final Deque<Call> waiting = new ArrayDeque<>();
  private int running;
  private int unanswered;

  ProcessorBulkhead(Function<Supplier<Outcome>, CompletionStage<Outcome>> threads) {
    this.threads = threads;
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
    admit().forEach(this::start);
    return call.outcome();
  }

  /**
   * While the breaker is open, one call finds out for all that wait whether the processor is back.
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
              List<Call> turnedAway = end(outcome);
              call.outcome().complete(outcome);
              turnedAway.forEach(other -> other.outcome().complete(NOT_CALLED));
              admit().forEach(this::start);
            });
  }

  /** Returns the calls that are turned away, because the processor is not answering. */
  private synchronized List<Call> end(Outcome outcome) {
    running--;
    unanswered =
        outcome instanceof Outcome.Unknown ? Math.min(unanswered + 1, UNANSWERED_TO_OPEN) : 0;
    if (unanswered < UNANSWERED_TO_OPEN) {
      return List.of();
    }
    List<Call> turnedAway = List.copyOf(waiting);
    waiting.clear();
    return turnedAway;
  }
}
