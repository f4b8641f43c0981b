package dev.dunlin.processor;

import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.trace.Activity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Makes calls that may move money, concurrently, with each processor held to its share. */
@ApplicationScoped
public class ProcessorCalls {
  @Inject CallThreads threads;

  private final Map<String, ProcessorLine> lines = new ConcurrentHashMap<>();

  /** Whatever goes wrong, the outcome is unknown rather than an exception. */
  public CompletableFuture<Outcome> call(
      ProcessorLink link, Scope caller, Supplier<Outcome> exchange) {
    // The sandbox is in Dunlin's own database, so there is nothing to wait for or to shield from.
    if (link.settings().kind() == ProcessorKind.SANDBOX) {
      return CompletableFuture.completedFuture(exchange.get());
    }
    Activity activity = Activity.current();
    return lines
        .computeIfAbsent(link.processorId(), id -> new ProcessorLine(threads::run))
        .submit(() -> activity.within(exchange), caller.isRequest());
  }
}
