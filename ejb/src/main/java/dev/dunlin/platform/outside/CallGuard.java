package dev.dunlin.platform.outside;

import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Stops an outside call on a thread that holds a transaction or a database connection. A few such
 * calls to one slow system would empty the pool for every account.
 */
public final class CallGuard {
  /** An error, so that no caller takes it for a failed call, which may be retried. */
  public static final class CalledWhileHolding extends Error {
    private static final long serialVersionUID = 1L;

    private CalledWhileHolding(String callee) {
      super("A transaction or a database connection is held during a call to " + callee);
    }
  }

  private static final Logger LOG = Logger.getLogger(CallGuard.class.getName());
  private static final ThreadLocal<@Nullable Boolean> HOLDS = new ThreadLocal<>();

  private static volatile @Nullable TransactionSynchronizationRegistry container;

  private CallGuard() {}

  /** Call it on the thread that asks for the call, before that is handed to any other. */
  public static void requireNothingHeld(String callee) {
    TransactionSynchronizationRegistry registry = container;
    if (HOLDS.get() != null
        || (registry != null && registry.getTransactionStatus() != Status.STATUS_NO_TRANSACTION)) {
      CalledWhileHolding bug = new CalledWhileHolding(callee);
      // A future can swallow even an error. The integration tests fail on this line.
      LOG.log(Level.SEVERE, bug.getMessage(), bug);
      throw bug;
    }
  }

  /** Runs work that has a connection. It keeps that even while its transaction is suspended. */
  public static <T> T holding(Supplier<T> work) {
    if (HOLDS.get() != null) {
      return work.get();
    }
    HOLDS.set(true);
    try {
      return work.get();
    } finally {
      HOLDS.remove();
    }
  }

  /** Also counts the transactions that the container begins, as for a batch job's chunk. */
  public static void watch(TransactionSynchronizationRegistry registry) {
    container = registry;
  }
}
