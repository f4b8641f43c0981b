package dev.dunlin.batch;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.DatabaseMonitor;
import dev.dunlin.reconcile.LapsedFindings;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.logging.Logger;

/** Resolves findings soon after their causes have gone, without waiting for the night. */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FindingTimer {
  private static final Logger LOG = Logger.getLogger(FindingTimer.class.getName());

  @Inject LapsedFindings lapsed;
  @Inject LocalExecutions own;
  @Inject DatabaseMonitor database;

  @Schedule(second = "*/5", minute = "*", hour = "*", persistent = false)
  void tick() {
    try {
      if (!own.isStopping() && database.isAnswering()) {
        lapsed.resolveSome();
      }
    } catch (RuntimeException failure) {
      LOG.warning(() -> "Could not look for findings that have lapsed: " + Causes.root(failure));
    }
  }
}
