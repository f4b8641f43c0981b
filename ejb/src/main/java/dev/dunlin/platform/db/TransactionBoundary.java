package dev.dunlin.platform.db;

import dev.dunlin.platform.outside.CallGuard;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.util.Optional;

/** Begins and ends one JTA transaction. The container suspends any that the caller has. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class TransactionBoundary {
  @Resource UserTransaction transaction;
  @Resource TransactionSynchronizationRegistry registry;

  @PostConstruct
  void showTheGuardAllTransactions() {
    CallGuard.watch(registry);
  }

  /** Begins none. Like {@link #run}, it returns the failure. */
  public Optional<RuntimeException> runWithoutAny(Runnable work) {
    try {
      work.run();
      return Optional.empty();
    } catch (RuntimeException failure) {
      return Optional.of(failure);
    }
  }

  /** Returns the failure, if any: thrown, the container would log and wrap even a refusal. */
  public Optional<RuntimeException> run(UnitOfWork unit, Runnable work) {
    try {
      transaction.begin();
      try {
        unit.runAsCurrent(
            () -> {
              work.run();
              if (!unit.isDiscarded()) {
                unit.flush();
              }
            });
        if (!unit.isDiscarded()) {
          transaction.commit();
        }
      } finally {
        if (transaction.getStatus() != Status.STATUS_NO_TRANSACTION) {
          transaction.rollback();
        }
      }
      return Optional.empty();
    } catch (RuntimeException failure) {
      return Optional.of(failure);
    } catch (NotSupportedException
        | SystemException
        | RollbackException
        | HeuristicMixedException
        | HeuristicRollbackException failure) {
      return Optional.of(new IllegalStateException("The transaction did not commit", failure));
    }
  }
}
