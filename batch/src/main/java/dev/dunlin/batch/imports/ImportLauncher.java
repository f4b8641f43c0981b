package dev.dunlin.batch.imports;

import dev.dunlin.batch.JobService;
import dev.dunlin.imports.ImportFiles;
import dev.dunlin.imports.ImportLeases;
import dev.dunlin.imports.ImportQueued;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.DatabaseMonitor;
import jakarta.batch.operations.BatchRuntimeException;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs waiting imports as batch jobs on this node, and keeps their leases while they run. */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ImportLauncher {
  static final String LEASE_TOKEN = "lease_token";

  private static final Logger LOG = Logger.getLogger(ImportLauncher.class.getName());
  private static final int MAX_RUNNING = 3;

  @Inject ImportLeases leases;
  @Inject ImportFiles files;
  @Inject DatabaseMonitor database;

  private final Set<String> running = ConcurrentHashMap.newKeySet();
  private final AtomicLong outagesSeen = new AtomicLong();
  private final AtomicBoolean failing = new AtomicBoolean();

  public void queued(@Observes ImportQueued waiting) {
    tick();
  }

  public void ended(String leaseToken) {
    running.remove(leaseToken);
  }

  @Schedule(second = "*/2", minute = "*", hour = "*", persistent = false)
  void tick() {
    // A job that an outage broke may never say that it has ended. One that lives renews its lease
    // with each batch.
    long outages = database.outages();
    if (outagesSeen.getAndSet(outages) != outages) {
      running.clear();
    }
    try {
      if (!running.isEmpty()) {
        leases.renew(List.copyOf(running));
      }
      claim().forEach(this::launch);
      failing.set(false);
    } catch (RuntimeException failure) {
      if (!failing.getAndSet(true)) {
        LOG.warning(() -> "Imports are waiting: " + Causes.root(failure));
      }
    }
  }

  @Schedule(minute = "43", hour = "*", persistent = false)
  void deleteAbandonedFiles() {
    if (!failing.get()) {
      files.deleteAbandoned();
    }
  }

  private List<ImportLeases.Lease> claim() {
    synchronized (running) {
      List<ImportLeases.Lease> claimed = leases.claim(MAX_RUNNING - running.size());
      claimed.forEach(lease -> running.add(lease.token()));
      return claimed;
    }
  }

  /** If it fails, the lease runs out and the import is tried again. */
  private void launch(ImportLeases.Lease lease) {
    Properties parameters = new Properties();
    parameters.setProperty("account_id", lease.accountId());
    parameters.setProperty("import_id", lease.importId());
    parameters.setProperty(LEASE_TOKEN, lease.token());
    try {
      leases.launched(lease, JobService.runtime(), restartOrStart(lease, parameters));
    } catch (RuntimeException failure) {
      running.remove(lease.token());
      LOG.log(Level.WARNING, failure, () -> "Could not start " + lease.importId());
    }
  }

  /**
   * The checkpoint is the import's own, so a new job does as well where the last cannot be
   * restarted.
   */
  private static long restartOrStart(ImportLeases.Lease lease, Properties parameters) {
    if (JobService.runtime().equals(lease.runtime())) {
      try {
        return BatchRuntime.getJobOperator().restart(lease.runtimeId(), parameters);
      } catch (BatchRuntimeException refused) {
        LOG.fine(() -> "Starting a new job for " + lease.importId() + ": " + refused);
      }
    }
    return BatchRuntime.getJobOperator().start("import", parameters);
  }
}
