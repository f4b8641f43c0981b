package dev.dunlin.platform.work;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/** Runs tasks in order on another executor, and never more than a few at once. */
public final class BoundedExecutor implements Executor {
  private final Executor threads;
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
  private final Semaphore free;

  public BoundedExecutor(Executor threads, int atOnce) {
    this.threads = threads;
    free = new Semaphore(atOnce);
  }

  @Override
  public void execute(Runnable task) {
    waiting.add(task);
    startIfFree();
  }

  private void startIfFree() {
    if (!waiting.isEmpty() && free.tryAcquire()) {
      try {
        threads.execute(this::runNext);
      } catch (RuntimeException refused) {
        free.release();
        throw refused;
      }
    }
  }

  private void runNext() {
    try {
      Optional.ofNullable(waiting.poll()).ifPresent(Runnable::run);
    } finally {
      free.release();
      startIfFree();
    }
  }
}
