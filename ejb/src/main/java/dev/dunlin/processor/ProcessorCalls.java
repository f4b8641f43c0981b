package dev.dunlin.processor;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.trace.TracedOperation;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Makes calls that may move money, concurrently, with each processor held to its share. */
@ApplicationScoped
public class ProcessorCalls {
  @Inject ProcessorThreads threads;

  private final Map<String, ProcessorBulkhead> bulkheads = new ConcurrentHashMap<>();

  /** Whatever goes wrong, the outcome is unknown rather than an exception. */
  public CompletableFuture<Outcome> call(
      ProcessorConfig config, CallContext caller, Supplier<Outcome> exchange) {
    // The sandbox is in Dunlin's own database, so there is nothing to wait for or to shield from.
    if (config.settings().kind() == ProcessorKind.SANDBOX) {
      return CompletableFuture.completedFuture(exchange.get());
    }
    TracedOperation operation = TracedOperation.current();
    return bulkheads
        .computeIfAbsent(config.processorId(), id -> new ProcessorBulkhead(threads::run))
        .submit(() -> operation.within(exchange), caller.isRequest());
  }
}
