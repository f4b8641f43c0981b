package dev.dunlin.platform.db;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs work in a transaction of its own. Every use case is called inside one of these. */
@ApplicationScoped
public class Transactions {
  private static final int TRIES = 4;

  @Inject TransactionBoundary boundary;
  @PersistenceContext EntityManager entityManager;
  @Inject DatabaseMonitor monitor;

  /** The work runs again after a deadlock, so it must have no effect outside the database. */
  public <T> T call(CallContext context, Supplier<T> work) {
    List<T> results = new ArrayList<>();
    run(context, () -> results.add(work.get()));
    return results.get(results.size() - 1);
  }

  public void run(CallContext context, Runnable work) {
    for (int tries = 1; ; tries++) {
      monitor.requireAnswering();
      UnitOfWork unit = new UnitOfWork(context, entityManager);
      Optional<RuntimeException> failure = boundary.run(unit, work);
      if (failure.isEmpty()) {
        if (!unit.isDiscarded()) {
          unit.committed();
        }
        return;
      }
      // Clearing the way acts outside the database, which a preview must not.
      if (tries == 1 && !unit.isDiscarded() && failure.get() instanceof ClearableConflict blocked) {
        blocked.tryToClear();
      } else if (tries == TRIES || !DatabaseFailures.isDeadlock(failure.get())) {
        throw failure.get();
      }
    }
  }
}
