package dev.dunlin.platform.key;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Workers;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import javax.sql.DataSource;

/** Tells the other nodes which keys this one holds, and carries a rotation on. */
@Singleton
@Startup
@DependsOn("WorkTimer")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class KeyTimer {
  private static final Logger LOG = Logger.getLogger(KeyTimer.class.getName());

  @Resource(lookup = "java:comp/DefaultDataSource")
  DataSource database;

  @Inject Transactions transactions;
  @Inject MasterKeys keys;
  @Inject Rotation rotation;
  @Inject Workers workers;

  private final AtomicBoolean resealing = new AtomicBoolean();
  private volatile boolean stopped;

  @Schedule(second = "*/10", minute = "*", hour = "*", persistent = false)
  void tick() {
    try {
      if (!report()) {
        return;
      }
      if (transactions.call(CallContext.SYSTEM, keys::othersAreInUse)) {
        workers.execute(this::reseal);
      }
    } catch (RuntimeException failure) {
      LOG.fine(() -> "Could not report this node's keys: " + Causes.root(failure));
    }
  }

  /** Under the same monitor as {@link #stop}, so that no report follows the leaving. */
  private synchronized boolean report() {
    if (!stopped) {
      transactions.run(CallContext.SYSTEM, keys::report);
    }
    return !stopped;
  }

  private void reseal() {
    if (!resealing.compareAndSet(false, true)) {
      return;
    }
    try {
      rotation.reseal(() -> !stopped);
    } catch (RuntimeException failure) {
      LOG.warning(() -> "Resealing broke off, and will go on: " + Causes.root(failure));
    } finally {
      resealing.set(false);
    }
  }

  @PreDestroy
  synchronized void stop() {
    stopped = true;
    try {
      keys.leave(database);
    } catch (SQLException | RuntimeException failure) {
      LOG.info(() -> "This node's keys count for a while yet: " + Causes.root(failure));
    }
  }
}
