package dev.dunlin.processor.call;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.platform.work.BoundedExecutor;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Lane;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.platform.work.Workers;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs batches of calls that may move money. No thread waits while a processor thinks. */
@ApplicationScoped
public class ProcessorCalls {
  /** Each takes a connection, and a raised limit can have many batches answered in one moment. */
  private static final int BATCHES_STORED_AT_ONCE = 8;

  @Inject Processors processors;
  @Inject Workers workers;

  /** As of each processor's last claim, since slots are counted outside a transaction. */
  private final Map<String, Integer> batchesAtOnce = new ConcurrentHashMap<>();

  private Executor storing;

  @PostConstruct
  void open() {
    storing = new BoundedExecutor(workers, BATCHES_STORED_AT_ONCE);
  }

  /** Whatever goes wrong, the outcome is unknown rather than an exception. */
  public CompletableFuture<Outcome> call(
      ProcessorConfig config, Supplier<CompletableFuture<Outcome>> exchange) {
    // The sandbox is in Dunlin's own database, so its failures are Dunlin's.
    if (config.settings().kind() == ProcessorKind.SANDBOX) {
      return CompletableFuture.completedFuture(exchange.get().join());
    }
    return CompletableFuture.completedFuture(exchange)
        .thenCompose(Supplier::get)
        .exceptionally(failure -> new Outcome.Unknown(Causes.root(failure).toString()));
  }

  /** For a work handler: stores a batch's outcomes once all of them are in. */
  public CompletionStage<?> whenAnswered(
      Collection<? extends CompletableFuture<?>> outcomes, Runnable store) {
    CompletableFuture<?> answered =
        CompletableFuture.allOf(outcomes.toArray(CompletableFuture<?>[]::new));
    if (answered.isDone()) {
      store.run();
      return WorkHandler.DONE;
    }
    return answered.thenRunAsync(store, TracedOperation.current().on(storing));
  }

  /** For work that has a lane for each processor. It claims as much as keeps that one busy. */
  public WorkHandler handler(WorkKind kind, Function<Claim, CompletionStage<?>> work) {
    return new WorkHandler() {
      @Override
      public WorkKind kind() {
        return kind;
      }

      @Override
      public int allowance(Lane lane) {
        CallBatches batches = CallBatches.within(processors.limitsOf(lane.party()));
        batchesAtOnce.put(lane.party(), batches.atOnce());
        return batches.size();
      }

      @Override
      public int slots(Lane lane) {
        return batchesAtOnce.getOrDefault(lane.party(), kind.slotsPerLane());
      }

      @Override
      public CompletionStage<?> work(Claim claim) {
        return work.apply(claim);
      }
    };
  }
}
