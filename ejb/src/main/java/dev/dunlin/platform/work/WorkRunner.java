package dev.dunlin.platform.work;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.trace.TracedOperation;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Claims and works due batches until nothing is due. A commit or the timer wakes it. */
@ApplicationScoped
public class WorkRunner {
  private static final Logger LOG = Logger.getLogger(WorkRunner.class.getName());
  private static final int MAX_THREADS = 24;
  private static final Duration DEBOUNCE = Duration.ofMillis(20);
  private static final Duration RENEW_LEASE_AFTER = Duration.ofSeconds(5);

  private static final int DRAIN_SECONDS = 10;

  /** Stepping a test clock takes its turn like other work, but has no rows. */
  private static final WorkKind CLOCK = new WorkKind("test_clock", false, 1, 2);

  @Inject Transactions transactions;
  @Inject WorkQueue queue;
  @Inject WorkHandlers handlers;
  @Inject TestClockStepper clockSteps;
  @Inject Workers workers;

  private final LaneScheduler scheduler = new LaneScheduler(MAX_THREADS, this::slots);

  /** When the lease of each claim in progress was last given its full length. */
  private final Map<Claim, Long> leasedAtNanos = new ConcurrentHashMap<>();

  /** Claims that an outage broke off. They need not wait for their leases once it is over. */
  private final Set<Claim> brokenOff = ConcurrentHashMap.newKeySet();

  private final Set<String> advancingAccounts = ConcurrentHashMap.newKeySet();
  private final WakeupDebouncer debouncer =
      new WakeupDebouncer(
          CompletableFuture.delayedExecutor(
              DEBOUNCE.toNanos(), TimeUnit.NANOSECONDS, Runnable::run),
          this::wake);

  private volatile boolean isStopping;

  /** Finds what has fallen due with time, on another node, or through a lease running out. */
  void poll() {
    renewLeases();
    release(brokenOff);
    transactions.call(CallContext.SYSTEM, queue::dueLanes).forEach(this::wake);
    List<String> advancing = transactions.call(CallContext.SYSTEM, clockSteps::advancingAccounts);
    advancingAccounts.retainAll(advancing);
    advancing.forEach(this::wakeClock);
  }

  void wake(Lane lane) {
    scheduler.offer(lane);
    startWhatCan();
  }

  void wakeSoon(Lane lane) {
    debouncer.ask(lane);
  }

  void wakeClock(String accountId) {
    advancingAccounts.add(accountId);
    wake(new Lane(CLOCK, accountId, accountId));
  }

  /** Starts nothing more, waits for what is running, and leaves the rest to the other nodes. */
  public synchronized void drain() {
    if (isStopping) {
      return;
    }
    isStopping = true;
    if (!leasedAtNanos.isEmpty()) {
      LOG.info("Finishing the work in progress, for up to " + DRAIN_SECONDS + " s.");
    }
    try {
      for (int second = 0; second < DRAIN_SECONDS; second++) {
        unlessDatabaseIsAway(this::renewLeases);
        if (scheduler.awaitIdle(Duration.ofSeconds(1))) {
          return;
        }
      }
      unlessDatabaseIsAway(() -> release(leasedAtNanos.keySet()));
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
  }

  private void release(Set<Claim> claims) {
    for (Claim claim : List.copyOf(claims)) {
      transactions.run(CallContext.SYSTEM, () -> queue.release(claim));
      claims.remove(claim);
    }
  }

  private static void unlessDatabaseIsAway(Runnable leaseKeeping) {
    try {
      leaseKeeping.run();
    } catch (RuntimeException failure) {
      LOG.warning(() -> "Leases are left to run out, after: " + Causes.root(failure));
    }
  }

  /**
   * So a lease can be short, and a dead node's work soon taken over, however slow a processor is.
   */
  private void renewLeases() {
    leasedAtNanos.forEach(
        (claim, leasedAt) -> {
          if (System.nanoTime() - leasedAt > RENEW_LEASE_AFTER.toNanos()) {
            transactions.run(CallContext.SYSTEM, () -> queue.renewLease(claim));
            leasedAtNanos.replace(claim, System.nanoTime());
          }
        });
  }

  private void startWhatCan() {
    if (isStopping || !workers.isOpen()) {
      return;
    }
    for (Lane lane : scheduler.start()) {
      try {
        workers.begin(() -> takeTurn(lane));
      } catch (RejectedExecutionException | IllegalStateException stopping) {
        // The rows are still due, so the next poll, here or on another node, finds them.
        scheduler.freeThread(lane);
        scheduler.freeSlot(lane);
      }
    }
  }

  private void takeTurn(Lane lane) {
    CompletionStage<?> rest = WorkHandler.DONE;
    try {
      if (lane.kind().equals(CLOCK)) {
        stepClock(lane.accountId());
      } else {
        rest = claimAndWork(lane);
      }
    } catch (RuntimeException failure) {
      report(lane, failure);
    } finally {
      scheduler.freeThread(lane);
      rest.whenComplete(
          (result, failure) -> {
            if (failure != null) {
              report(lane, failure);
            }
            scheduler.freeSlot(lane);
            startWhatCan();
          });
      startWhatCan();
    }
  }

  private void stepClock(String accountId) {
    transactions
        .call(CallContext.SYSTEM, () -> clockSteps.step(accountId))
        .forEach(scheduler::offer);
  }

  private int slots(Lane lane) {
    return lane.kind().equals(CLOCK)
        ? CLOCK.slotsPerLane()
        : handlers.named(lane.kind().name()).slots(lane);
  }

  private Claim claim(Lane lane) {
    int allowed = handlers.named(lane.kind().name()).allowance(lane);
    return queue.claim(lane, allowed, () -> UnitOfWork.current().afterCommit(() -> wake(lane)));
  }

  private CompletionStage<?> claimAndWork(Lane lane) {
    Claim claim = transactions.call(CallContext.SYSTEM, () -> claim(lane));
    if (claim.entries().isEmpty()) {
      return WorkHandler.DONE;
    }

    leasedAtNanos.put(claim, System.nanoTime());
    TracedOperation batch =
        TracedOperation.work(lane.kind().name(), lane.accountId())
            .note("dunlin.rows", claim.entries().size());
    return batch
        .within(() -> work(claim))
        .whenComplete(
            (result, failure) -> {
              batch.end();
              leasedAtNanos.remove(claim);
              if (failure != null && DatabaseFailures.isUnavailable(failure)) {
                brokenOff.add(claim);
              }
              if (lane.kind().followsAccountClock()
                  && advancingAccounts.contains(lane.accountId())) {
                wakeClock(lane.accountId());
              }
            });
  }

  private CompletionStage<?> work(Claim claim) {
    TracedOperation operation = TracedOperation.current();
    return CompletableFuture.completedFuture(claim)
        .<Object>thenCompose(
            batch ->
                handlers.named(batch.lane().kind().name()).work(batch).thenApply(result -> true))
        .exceptionallyCompose(
            failure ->
                operation
                    .failed(failure)
                    .within(() -> recover(claim, failure))
                    .thenApply(result -> true));
  }

  /** A failed batch is worked again row by row, so that one bad row holds up no other. */
  private CompletionStage<?> recover(Claim claim, Throwable failure) {
    if (DatabaseFailures.isUnavailable(failure) || isStopping || !workers.isOpen()) {
      return CompletableFuture.failedStage(failure);
    }
    if (claim.entries().size() > 1) {
      LOG.warning(
          () -> "Retrying a batch of " + claim.lane() + " singly after: " + Causes.root(failure));
      return CompletableFuture.allOf(
          transactions.call(CallContext.SYSTEM, () -> queue.stillHeld(claim)).subjectIds().stream()
              .map(id -> work(claim.only(List.of(id))).toCompletableFuture())
              .toArray(CompletableFuture<?>[]::new));
    }
    LOG.log(
        Level.SEVERE,
        failure,
        () -> claim.lane().kind().name() + " failed for " + claim.subjectIds());
    transactions.run(CallContext.SYSTEM, () -> queue.fail(claim, failure));
    return WorkHandler.DONE;
  }

  private static void report(Lane lane, Throwable failure) {
    TracedOperation.logging(lane.kind().name(), lane.accountId())
        .run(
            () ->
                LOG.warning(
                    () ->
                        "Work of "
                            + lane
                            + " will be taken up again, after: "
                            + Causes.root(failure)));
  }
}
