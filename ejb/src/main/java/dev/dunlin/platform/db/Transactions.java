package dev.dunlin.platform.db;

import dev.dunlin.platform.outside.CallNeeded;
import dev.dunlin.platform.outside.OutsideAnswers;
import dev.dunlin.platform.outside.OutsideCall;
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

  /**
   * The work runs again after a deadlock, and after an {@link OutsideCall}, so it must have no
   * effect outside the database.
   */
  public <T> T call(CallContext context, Supplier<T> work) {
    List<T> results = new ArrayList<>();
    run(context, () -> results.add(work.get()));
    return results.get(results.size() - 1);
  }

  /**
   * Suspends the transaction that the container begins for a batch job's chunk, so that the work
   * may call outside. That transaction has no connection, since all work here brings its own.
   */
  public <T> T apartFromChunk(Supplier<T> work) {
    List<T> results = new ArrayList<>();
    Optional<RuntimeException> failure = boundary.runWithoutAny(() -> results.add(work.get()));
    if (failure.isPresent()) {
      throw failure.get();
    }
    return results.get(0);
  }

  public void run(CallContext context, Runnable work) {
    OutsideAnswers answers = new OutsideAnswers();
    int tries = 1;
    while (true) {
      monitor.requireAnswering();
      UnitOfWork unit = new UnitOfWork(context, entityManager);
      Optional<RuntimeException> failure = answers.during(() -> boundary.run(unit, work));
      if (failure.isEmpty()) {
        if (!unit.isDiscarded()) {
          unit.committed();
        }
        return;
      }
      if (failure.get() instanceof CallNeeded needed) {
        if (needed.hasEffect() && unit.isDiscarded()) {
          throw new IllegalStateException("A preview may make no outside call with an effect");
        }
        answers.obtain(needed);
        continue;
      }
      // Clearing the way acts outside the database, which a preview must not.
      if (tries == 1 && !unit.isDiscarded() && failure.get() instanceof ClearableConflict blocked) {
        blocked.tryToClear();
      } else if (tries == TRIES || !DatabaseFailures.isDeadlock(failure.get())) {
        throw failure.get();
      }
      tries++;
    }
  }
}
