package dev.dunlin.processor.call;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.processor.ProcessorConfig;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** The one way by which an adapter's requests reach its processor. */
@ApplicationScoped
public class ProcessorClient {
  @Inject GuardedHttpClient http;
  @Inject CallPolicies policies;
  @Inject CallSchedule schedule;

  private final Map<String, ProcessorBulkhead> bulkheads = new ConcurrentHashMap<>();

  /**
   * Never completes exceptionally. What follows on from the result runs on a thread that serves
   * other calls too, so it must not wait.
   */
  public CompletableFuture<CallResult> send(
      ProcessorConfig config, ProcessorRequest request, CallBudget budget) {
    CallGuard.requireNothingHeld("a processor");
    Call call = new Call(config, request, budget);
    CompletableFuture<CallResult> result = new CompletableFuture<>();
    policies
        .retried(call::attempt)
        .exceptionally(ProcessorClient::lastResult)
        .thenAccept(ended -> call.operation.run(() -> result.complete(ended)));
    return result;
  }

  private static CallResult lastResult(Throwable failure) {
    Throwable cause = Causes.root(failure);
    if (cause instanceof CallPolicies.Repeatable repeatable) {
      return repeatable.result;
    }
    return new CallResult.Unanswered(
        cause instanceof TimeoutException
            ? new NotCalled("the processor's limits allowed no more calls in time")
            : cause);
  }

  private static Optional<Duration> pauseAfter(CallResult result) {
    return ProcessorAnswers.pause(result, WallClock.now());
  }

  private ProcessorBulkhead newBulkhead(String processorId) {
    return new ProcessorBulkhead(
        (starts, spacing) -> schedule.reserve(processorId, spacing.multipliedBy(starts)),
        (delay, task) ->
            CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                .execute(task));
  }

  /** One request, over all of its attempts. */
  private final class Call {
    final TracedOperation operation = TracedOperation.current();
    private final AtomicBoolean mayRepeatAfterError;
    private final ProcessorBulkhead bulkhead;
    private final ProcessorConfig config;
    private final ProcessorRequest request;
    private final CallBudget budget;

    Call(ProcessorConfig config, ProcessorRequest request, CallBudget budget) {
      this.bulkhead =
          bulkheads.computeIfAbsent(config.processorId(), ProcessorClient.this::newBulkhead);
      this.config = config;
      this.request = request;
      this.budget = budget;
      // A write that may have arrived is looked up before it is sent again.
      this.mayRepeatAfterError = new AtomicBoolean(request.method().equals("GET"));
    }

    CompletionStage<CallResult> attempt() {
      if (budget.isSpent()) {
        return CompletableFuture.failedStage(new NotCalled("the operation had taken too long"));
      }
      long queuedAt = System.nanoTime();
      bulkhead.follow(config.settings().limits(), config.readAtNanos());
      return bulkhead
          .acquire(budget.isUrgent())
          .orTimeout(budget.longestWait().toNanos(), TimeUnit.NANOSECONDS)
          .thenCompose(
              permit -> {
                budget.waited(System.nanoTime() - queuedAt);
                boolean isShort = budget.isShort();
                return CompletableFuture.completedStage(permit)
                    .thenCompose(this::takeTurn)
                    .whenComplete(
                        (result, failure) -> {
                          if (failure != null) {
                            bulkhead.unused();
                          }
                        })
                    .thenApply(result -> ended(result, isShort));
              });
    }

    private CompletionStage<CallResult> takeTurn(ProcessorBulkhead.Permit permit) {
      long now = System.nanoTime();
      if (bulkhead.needsLimitsRead(now)) {
        schedule.limitsOf(config.processorId()).thenAccept(read -> bulkhead.follow(read, now));
      }
      return config
          .isStillWanted()
          .get()
          .thenCompose(
              isWanted -> {
                if (!isWanted) {
                  throw new NotCalled("the call was no longer wanted");
                }
                return permit.isExtra() ? policies.extra(this::start) : start();
              });
    }

    private CompletionStage<CallResult> start() {
      long startedAt = System.nanoTime();
      return operation
          .within(
              () ->
                  http.call(
                      request.method(),
                      request.url(),
                      request.headers().get(),
                      request.body(),
                      budget.left(),
                      request.keptBytes()))
          .whenComplete((result, failure) -> budget.spend(System.nanoTime() - startedAt));
    }

    private CallResult ended(CallResult result, boolean hadShortTime) {
      Optional<Duration> pause = pauseAfter(result);
      boolean repeats = false;
      if (pause.isPresent()) {
        bulkhead.throttled(pause.get());
        repeats = pause.get().compareTo(budget.longestWait()) < 0;
      } else if (ProcessorAnswers.isAnswered(result)) {
        bulkhead.answered();
      } else if (hadShortTime && ProcessorAnswers.isTimeout(result)) {
        // The queue took its time, which says nothing about the processor.
        bulkhead.unused();
      } else {
        bulkhead.unanswered();
        repeats = ProcessorAnswers.mayPass(result) && mayRepeatAfterError.getAndSet(false);
      }
      if (repeats && !budget.isSpent()) {
        throw new CallPolicies.Repeatable(result);
      }
      return result;
    }
  }
}
