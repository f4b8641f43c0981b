package dev.dunlin.platform.start;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.DatabaseMonitor;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Tells readiness whether the connection pool is exhausted, by borrowing a connection each second.
 * A pool that is busy but moving serves it as it serves any request, and so does not count.
 */
final class PoolMonitor {
  private static final Logger LOG = Logger.getLogger(PoolMonitor.class.getName());
  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

  /** As long as a request waits for a connection. A shorter burst fails none. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable Long wantedSinceNanos;
  private boolean isReported;

  void start(DataSource database, DatabaseMonitor monitor) {
    Thread thread = new Thread(() -> watch(database, monitor), "dunlin-pool-watch");
    thread.setDaemon(true);
    thread.start();
  }

  void stop() {
    stopped.countDown();
  }

  boolean isExhausted() {
    Long since = wantedSinceNanos;
    return since != null && System.nanoTime() - since >= LONGEST_WAIT.toNanos();
  }

  private void watch(DataSource database, DatabaseMonitor monitor) {
    try {
      while (!stopped.await(BETWEEN_TRIES.toMillis(), TimeUnit.MILLISECONDS)) {
        if (monitor.isAnswering()) {
          borrow(database);
        } else {
          wantedSinceNanos = null;
        }
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  private void borrow(DataSource database) {
    wantedSinceNanos = requireNonNullElse(wantedSinceNanos, System.nanoTime());
    try {
      database.getConnection().close();
      wantedSinceNanos = null;
      isReported = false;
    } catch (SQLException | RuntimeException failure) {
      if (!isReported && isExhausted()) {
        isReported = true;
        LOG.warning(() -> "The pool has no connection to give: " + Causes.root(failure));
      }
    }
  }
}
