package dev.dunlin.web.transport;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs what is overdue. Nearly every deadline is met, so setting one costs no wake-up. */
public final class Deadlines implements AutoCloseable {
  /** One deadline, which is acted on unless it is cancelled first. */
  public final class Deadline {
    private final long atNanos;
    private final Runnable whenMissed;

    private Deadline(long atNanos, Runnable whenMissed) {
      this.atNanos = atNanos;
      this.whenMissed = whenMissed;
    }

    public void cancel() {
      open.remove(this);
    }
  }

  private static final Logger LOG = Logger.getLogger(Deadlines.class.getName());
  private static final long BETWEEN_SWEEPS_MILLIS = 200;

  private final Set<Deadline> open = ConcurrentHashMap.newKeySet();
  private final CountDownLatch closed = new CountDownLatch(1);

  /** It has a thread of its own, since it must act when all others are taken. */
  public void start() {
    Thread thread = new Thread(this::sweepUntilClosed, "dunlin-request-deadlines");
    thread.setDaemon(true);
    thread.start();
  }

  /** The action must not block. */
  public Deadline after(Duration time, Runnable whenMissed) {
    Deadline deadline = new Deadline(System.nanoTime() + time.toNanos(), whenMissed);
    open.add(deadline);
    return deadline;
  }

  @Override
  public void close() {
    closed.countDown();
  }

  private void sweepUntilClosed() {
    try {
      while (!closed.await(BETWEEN_SWEEPS_MILLIS, TimeUnit.MILLISECONDS)) {
        open.forEach(this::actIfMissed);
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  private void actIfMissed(Deadline deadline) {
    try {
      if (System.nanoTime() - deadline.atNanos >= 0 && open.remove(deadline)) {
        deadline.whenMissed.run();
      }
    } catch (RuntimeException failure) {
      LOG.log(Level.WARNING, "Could not end an overdue request", failure);
    }
  }
}
