package dev.dunlin.report.books;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.platform.work.Workers;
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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps every account's books up with no request arriving. Accounts take turns, a slice each. */
@Singleton
@Startup
@DependsOn("WorkTimer")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class BooksTimer {
  private static final Logger LOG = Logger.getLogger(BooksTimer.class.getName());
  private static final int DRAIN_SECONDS = 5;

  @Inject Workers workers;
  @Inject Transactions transactions;
  @Inject Bookkeeper bookkeeper;

  private final Semaphore idle = new Semaphore(1);
  private final Set<String> failing = ConcurrentHashMap.newKeySet();
  private volatile boolean isStopping;

  @Schedule(second = "*/2", minute = "*", hour = "*", persistent = false)
  void tick() {
    if (!isStopping && idle.tryAcquire()) {
      try {
        workers.execute(this::keepUp);
      } catch (RejectedExecutionException busy) {
        idle.release();
      }
    }
  }

  @PreDestroy
  void stop() {
    isStopping = true;
    try {
      if (!idle.tryAcquire(DRAIN_SECONDS, TimeUnit.SECONDS)) {
        LOG.info("A slice of the books is unfinished, and will be booked again.");
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepUp() {
    try {
      boolean isBehind = true;
      while (isBehind && !isStopping) {
        isBehind = false;
        for (String accountId : transactions.call(CallContext.SYSTEM, bookkeeper::accountsBehind)) {
          isBehind |=
              !isStopping
                  && TracedOperation.logging("books", accountId).within(() -> takeTurn(accountId));
        }
      }
    } catch (RuntimeException failure) {
      // The work timer reports a database that is down.
      LOG.log(
          DatabaseFailures.isUnavailable(failure) ? Level.FINE : Level.SEVERE,
          "The books are waiting.",
          failure);
    } finally {
      idle.release();
    }
  }

  private boolean takeTurn(String accountId) {
    try {
      boolean isBehind = transactions.call(CallContext.system(accountId), bookkeeper::takeTurn);
      failing.remove(accountId);
      return isBehind;
    } catch (RuntimeException failure) {
      if (!DatabaseFailures.isUnavailable(failure) && failing.add(accountId)) {
        LOG.log(Level.SEVERE, failure, () -> "The books of " + accountId + " are held up.");
      }
      return false;
    }
  }
}
