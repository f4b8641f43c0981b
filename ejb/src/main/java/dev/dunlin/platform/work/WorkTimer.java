package dev.dunlin.platform.work;

import dev.dunlin.health.TimerCheck;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.account.IdempotencyRecords;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.eclipse.microprofile.health.Liveness;

/** The EJB timer on every node that keeps due work moving with no request arriving. */
@Singleton
@Startup
@DependsOn("Installation")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class WorkTimer {
  private static final Logger LOG = Logger.getLogger(WorkTimer.class.getName());

  @Inject Workers workers;
  @Inject WorkRunner runner;
  @Inject @Liveness TimerCheck liveness;
  @Inject Transactions transactions;
  @Inject IdempotencyRecords idempotency;

  private final AtomicBoolean polling = new AtomicBoolean();
  private final AtomicBoolean failing = new AtomicBoolean();

  @PostConstruct
  void start() {
    workers.open();
  }

  /** Polls on a worker, so that a database that hangs does not stop the timer. */
  @Schedule(second = "*", minute = "*", hour = "*", persistent = false)
  void tick() {
    liveness.ticked();
    if (workers.isOpen() && polling.compareAndSet(false, true)) {
      try {
        workers.begin(this::poll);
      } catch (RejectedExecutionException busy) {
        polling.set(false);
      }
    }
  }

  @Schedule(minute = "17", hour = "*", persistent = false)
  void pruneIdempotencyRecords() {
    boolean more = true;
    while (more && workers.isOpen() && !failing.get()) {
      more = transactions.call(CallContext.SYSTEM, idempotency::pruneSome);
    }
  }

  @PreDestroy
  void stop() {
    runner.drain();
    workers.close();
  }

  private void poll() {
    try {
      runner.poll();
      if (failing.getAndSet(false)) {
        LOG.info("Due work has resumed.");
      }
    } catch (RuntimeException failure) {
      if (!failing.getAndSet(true)) {
        LOG.warning(() -> "Due work is waiting for the database: " + Causes.root(failure));
      }
    } finally {
      polling.set(false);
    }
  }
}
