package dev.dunlin.webhook.delivery;

import dev.dunlin.webhook.retry.Attempt;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Deliveries that are being sent to one endpoint. It holds no thread. It is over when all have
 * answered, or after about a second, so that what a slow endpoint has not been sent can go back to
 * the queue.
 */
final class DeliveryBatch {
  /** A delivery that has been started. */
  record Call(OutgoingDelivery delivery, CompletableFuture<Attempt> attempt) {}

  /** Evenly spaced moments at which a call may start, by {@link System#nanoTime}. */
  record Pace(long firstNanos, long gapNanos, int moments) {}

  static final int CALLS_AT_ONCE = 8;
  private static final Duration LENGTH = Duration.ofSeconds(1);

  /** A moment that is missed by more is not used, since catching up would be a burst. */
  private static final Duration LATEST_START = Duration.ofMillis(100);

  private final EndpointCallers.Caller caller;
  private final Deque<OutgoingDelivery> unsent;
  private final List<Call> calls = new ArrayList<>();
  private final CompletableFuture<DeliveryBatch> over = new CompletableFuture<>();
  private final AtomicInteger unanswered;

  DeliveryBatch(List<OutgoingDelivery> deliveries, EndpointCallers.Caller caller) {
    this.caller = caller;
    unsent = new ArrayDeque<>(deliveries);
    unanswered = new AtomicInteger(deliveries.size());
  }

  /** Starts the next call whenever one ends. */
  CompletableFuture<DeliveryBatch> run() {
    for (int i = 0; i < caller.callsAtOnce(); i++) {
      keepSending();
    }
    return over.completeOnTimeout(this, LENGTH.toNanos(), TimeUnit.NANOSECONDS);
  }

  CompletableFuture<DeliveryBatch> runAt(Pace pace) {
    int moments = pace.moments();
    for (int i = 0; i < moments; i++) {
      long moment = pace.firstNanos() + i * pace.gapNanos();
      CompletableFuture.delayedExecutor(
              moment - System.nanoTime(), TimeUnit.NANOSECONDS, Runnable::run)
          .execute(
              () -> {
                if (System.nanoTime() - moment <= LATEST_START.toNanos()) {
                  sendOne(() -> {});
                }
              });
    }
    long last = pace.firstNanos() + (moments - 1) * pace.gapNanos();
    return over.completeOnTimeout(
        this, last + LENGTH.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
  }

  synchronized List<Call> calls() {
    return List.copyOf(calls);
  }

  synchronized List<String> unsentIds() {
    return unsent.stream().map(OutgoingDelivery::deliveryId).toList();
  }

  private void keepSending() {
    sendOne(this::keepSending);
  }

  private void sendOne(Runnable afterwards) {
    Call call = next();
    if (call == null) {
      return;
    }
    CompletionStage<Attempt> sent = caller.send(call.delivery());
    sent.thenAccept(
        attempt -> {
          call.attempt().complete(attempt);
          if (unanswered.decrementAndGet() == 0 || attempt.asksForQuiet().isPresent()) {
            over.complete(this);
          }
          afterwards.run();
        });
  }

  private synchronized @Nullable Call next() {
    if (over.isDone() || unsent.isEmpty()) {
      return null;
    }
    Call call = new Call(unsent.remove(), new CompletableFuture<>());
    calls.add(call);
    return call;
  }
}
