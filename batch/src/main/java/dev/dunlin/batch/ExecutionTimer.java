package dev.dunlin.batch;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.DatabaseMonitor;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;

/** Keeps the leases of this node's executions, and takes over those whose node is gone. */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ExecutionTimer {
  private static final Logger LOG = Logger.getLogger(ExecutionTimer.class.getName());

  @Inject ExecutionRegistry registry;
  @Inject LocalExecutions own;
  @Inject EarlierExecutions earlier;
  @Inject DatabaseMonitor database;

  private final AtomicBoolean failing = new AtomicBoolean();

  @Schedule(second = "*/2", minute = "*", hour = "*", persistent = false)
  void tick() {
    if (own.isStopping()) {
      return;
    }
    // Reporting would give executions up, and lose their latest checkpoints with them.
    if (!database.isAnswering()) {
      return;
    }
    try {
      own.reportAll();
      for (Execution next : registry.takeOver()) {
        LOG.info(() -> "Taking over " + next.restartOf() + " as " + next.id() + ".");
        own.launch(next);
      }
      earlier.copySome();
      failing.set(false);
    } catch (RuntimeException failure) {
      if (!failing.getAndSet(true)) {
        LOG.warning(() -> "Could not keep up with the executions: " + Causes.root(failure));
      }
    }
  }
}
