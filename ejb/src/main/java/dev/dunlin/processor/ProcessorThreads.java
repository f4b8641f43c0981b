package dev.dunlin.processor;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.eclipse.microprofile.faulttolerance.Asynchronous;
import org.eclipse.microprofile.faulttolerance.Bulkhead;
import org.eclipse.microprofile.faulttolerance.Timeout;

/** The threads that wait for processors, all of them together. */
@ApplicationScoped
public class ProcessorThreads {
  /**
   * Each HTTP call has its processor's own deadline. This timeout bounds an exchange of several.
   */
  @Asynchronous
  @Bulkhead(value = 96, waitingTaskQueue = 10_000)
  @Timeout(value = 4, unit = ChronoUnit.MINUTES)
  public CompletionStage<Outcome> run(Supplier<Outcome> exchange) {
    return CompletableFuture.completedFuture(exchange.get());
  }
}
