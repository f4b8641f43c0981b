package dev.dunlin.processor;

import dev.dunlin.platform.Causes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls to one processor from this node: a bounded number at once, behind a breaker. */
final class ProcessorLine {
  static final int CALLS_AT_ONCE = 32;

  private record Call(Supplier<Outcome> exchange, CompletableFuture<Outcome> outcome) {}

  private final Function<Supplier<Outcome>, CompletionStage<Outcome>> threads;
  private final Breaker breaker = new Breaker();
  private final Deque<Call> waiting = new ArrayDeque<>();
  private int running;

  ProcessorLine(Function<Supplier<Outcome>, CompletionStage<Outcome>> threads) {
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
    startWhatCan();
    return call.outcome();
  }

  private void startWhatCan() {
    for (Call call = take(); call != null; call = take()) {
      if (breaker.admits(System.nanoTime())) {
        start(call);
      } else {
        end(call, new Outcome.Unknown("the processor has stopped answering, so it was not called"));
      }
    }
  }

  private void start(Call call) {
    CompletableFuture.completedStage(call.exchange())
        .thenCompose(threads)
        .exceptionally(failure -> new Outcome.Unknown(Causes.root(failure).toString()))
        .thenAccept(
            outcome -> {
              breaker.ended(!(outcome instanceof Outcome.Unknown), System.nanoTime());
              end(call, outcome);
              startWhatCan();
            });
  }

  private synchronized @Nullable Call take() {
    Call call = running < CALLS_AT_ONCE ? waiting.poll() : null;
    running += call == null ? 0 : 1;
    return call;
  }

  private void end(Call call, Outcome outcome) {
    synchronized (this) {
      running--;
    }
    call.outcome().complete(outcome);
  }
}
