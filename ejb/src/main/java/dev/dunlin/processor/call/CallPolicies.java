package dev.dunlin.processor.call;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.http.CallResult;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.eclipse.microprofile.faulttolerance.Asynchronous;
import org.eclipse.microprofile.faulttolerance.Bulkhead;
import org.eclipse.microprofile.faulttolerance.Retry;
import org.eclipse.microprofile.faulttolerance.Timeout;

/** What holds for the calls to all processors together. A thread only starts a call. */
@ApplicationScoped
public class CallPolicies {
  /** A result after which the same request is safe, and worth sending again. */
  static final class Repeatable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient CallResult result;

    Repeatable(CallResult result) {
      super(null, null, false, false);
      this.result = result;
    }
  }

  /** Each call has its processor's own deadline. The timeout covers the queues and retries too. */
  @Asynchronous
  @Retry(maxRetries = 4, retryOn = Repeatable.class, delay = 100, jitter = 50, maxDuration = 0)
  @Timeout(value = 30, unit = ChronoUnit.MINUTES)
  public CompletionStage<CallResult> retried(Supplier<CompletionStage<CallResult>> attempt) {
    // Open Liberty does not look inside a CompletionException for what it is to retry on.
    CompletableFuture<CallResult> unwrapped = new CompletableFuture<>();
    attempt
        .get()
        .handle(
            (result, failure) ->
                failure == null
                    ? unwrapped.complete(result)
                    : unwrapped.completeExceptionally(Causes.root(failure)));
    return unwrapped;
  }

  /** Each open connection has buffers, so the calls beyond processors' sure shares are bounded. */
  @Asynchronous
  @Bulkhead(value = 2_000, waitingTaskQueue = 50_000)
  public CompletionStage<CallResult> extra(Supplier<CompletionStage<CallResult>> call) {
    return call.get();
  }
}
