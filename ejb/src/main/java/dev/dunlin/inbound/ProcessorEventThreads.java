package dev.dunlin.inbound;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/**
 * The threads that wait for processors on behalf of their events. They are apart from the workers,
 * which a few slow processors would use up.
 */
@ApplicationScoped
public class ProcessorEventThreads {
  private static final int MOST_THREADS = 256;

  @Resource(lookup = "java:comp/DefaultManagedThreadFactory")
  ManagedThreadFactory factory;

  @Resource(lookup = "java:comp/DefaultContextService")
  ContextService contexts;

  private final Semaphore free = new Semaphore(MOST_THREADS);

  /** With none free, the task runs on the calling thread, which slows the claiming of more. */
  CompletableFuture<Void> run(Runnable task) {
    if (!free.tryAcquire()) {
      return CompletableFuture.runAsync(task, Runnable::run);
    }
    try {
      Executor inCallersContext = contexts.currentContextExecutor();
      return CompletableFuture.runAsync(
              task, work -> factory.newThread(() -> inCallersContext.execute(work)).start())
          .whenComplete((done, failure) -> free.release());
    } catch (RuntimeException stopping) {
      free.release();
      throw stopping;
    }
  }
}
