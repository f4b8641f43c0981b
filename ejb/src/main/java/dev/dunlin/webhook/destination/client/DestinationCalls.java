package dev.dunlin.webhook.destination.client;

import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.retry.Attempt;
import dev.dunlin.webhook.retry.DestinationFailure;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.eclipse.microprofile.faulttolerance.Bulkhead;
import org.eclipse.microprofile.faulttolerance.Retry;
import org.eclipse.microprofile.faulttolerance.Timeout;

/**
 * The calls to Kafka and EventBridge for which a thread waits. They only read, so they may be
 * repeated. Publishing holds no thread, and follows its endpoint's own timeout and retry schedule.
 */
@ApplicationScoped
public class DestinationCalls {
  /** A failure that a second try, made at once, may not meet. */
  static final class Transient extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final DestinationFailure failure;

    private Transient(DestinationFailure failure) {
      super(failure);
      this.failure = failure;
    }
  }

  static final int LONGEST_CHECK_SECONDS = 10;

  /** Beyond any endpoint's own timeout, for a client that does not keep to that. */
  private static final int LONGEST_CONNECTING_SECONDS = 90;

  /** A request waits for it. It runs on the executor, since a name lookup ignores interruption. */
  @Bulkhead(4)
  @Timeout(value = LONGEST_CHECK_SECONDS, unit = ChronoUnit.SECONDS)
  @Retry(maxRetries = 1, delay = 200, maxDuration = 3000, retryOn = Transient.class)
  public void check(Runnable check, Executor threads) throws InterruptedException {
    FutureTask<Boolean> task = new FutureTask<>(() -> markingTransient(check), true);
    threads.execute(task);
    try {
      task.get();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } finally {
      task.cancel(true);
    }
  }

  /** Kafka's client tries again by itself, and goes on to the other bootstrap servers. */
  @Bulkhead(64)
  @Timeout(value = LONGEST_CONNECTING_SECONDS, unit = ChronoUnit.SECONDS)
  public void findTopic(Publisher topic) {
    topic.prepare();
  }

  @Bulkhead(64)
  @Timeout(value = LONGEST_CONNECTING_SECONDS, unit = ChronoUnit.SECONDS)
  @Retry(maxRetries = 1, delay = 200, maxDuration = 3000, retryOn = Transient.class)
  public void findBus(Publisher bus) {
    markingTransient(bus::prepare);
  }

  private static void markingTransient(Runnable call) {
    try {
      call.run();
    } catch (DestinationFailure failure) {
      throw failure.reason() == Attempt.FailureCause.CONNECTION_LOST
              || failure.reason() == Attempt.FailureCause.UNAVAILABLE
          ? new Transient(failure)
          : failure;
    }
  }
}
