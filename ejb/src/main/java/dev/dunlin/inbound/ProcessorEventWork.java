package dev.dunlin.inbound;

import dev.dunlin.finding.Findings;
import dev.dunlin.payment.webhook.ProcessorEventHandler;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.processor.ProcessorUnavailable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Acts on a processor's stored events, and tries again while the processor does not answer. */
@ApplicationScoped
public class ProcessorEventWork implements WorkHandler {
  static final WorkKind KIND = new WorkKind("processor_notice", false, 2, 2);

  private static final int THREADS_A_BATCH = 4;
  private static final Duration LONGEST_DELAY = Duration.ofHours(1);

  /** About three days. */
  private static final int MOST_FAILURES = 84;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject DueWork dueWork;
  @Inject Inbox inbox;
  @Inject ProcessorEventHandler eventHandler;
  @Inject ProcessorEventThreads threads;
  @Inject Findings findings;

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    Queue<String> waiting =
        new ConcurrentLinkedQueue<>(claim.subjectIds().stream().sorted().toList());
    Runnable drain =
        () -> {
          for (String id = waiting.poll(); id != null; id = waiting.poll()) {
            workOne(claim, id);
          }
        };
    return CompletableFuture.allOf(
        Stream.generate(() -> threads.run(drain))
            .limit(Math.min(THREADS_A_BATCH, waiting.size()))
            .toArray(CompletableFuture<?>[]::new));
  }

  /**
   * Acts on an event now, outside the queue. Call it with no transaction open.
   *
   * @throws ProcessorUnavailable and leaves the event to the queue
   */
  void actNow(String accountId, String processorId, String id) {
    act(accountId, processorId, id);
    transactions.run(
        CallContext.system(accountId),
        () -> {
          dueWork.cancel(KIND, id);
          markProcessed(id);
        });
  }

  private void workOne(Claim claim, String id) {
    String processorId = claim.lane().key();
    try {
      act(claim.lane().accountId(), processorId, id);
      whileHeld(claim, id, () -> markProcessed(id));
    } catch (ProcessorUnavailable unavailable) {
      whileHeld(claim, id, () -> postpone(processorId, id, unavailable));
    }
  }

  private void act(String accountId, String processorId, String id) {
    Optional<byte[]> body =
        transactions.call(
            CallContext.SYSTEM,
            () ->
                sql.first(
                    "select body from inbound_event where id = ? and status = 'PENDING'",
                    row -> row.getBytes(1),
                    id));
    body.ifPresent(bytes -> eventHandler.handle(accountId, processorId, bytes));
  }

  private void whileHeld(Claim claim, String id, Runnable store) {
    transactions.run(
        claim.context(),
        () -> {
          if (!dueWork.take(claim.only(List.of(id))).isEmpty()) {
            store.run();
          }
        });
  }

  private void markProcessed(String id) {
    sql.update("update inbound_event set status = 'PROCESSED', last_error = null where id = ?", id);
  }

  private void postpone(String processorId, String id, ProcessorUnavailable cause) {
    int failures =
        sql.first(
                "update inbound_event set failures = failures + 1, last_error = ? where id = ? returning failures",
                row -> row.getInt(1),
                Payload.label(cause.getMessage()),
                id)
            .orElseThrow();
    if (failures < MOST_FAILURES) {
      long seconds = Math.min(1L << Math.min(failures - 1, 20), LONGEST_DELAY.toSeconds());
      inbox.schedule(processorId, id, WallClock.now().plusSeconds(seconds));
    } else {
      sql.update("update inbound_event set status = 'FAILED' where id = ?", id);
      findings.flag(
          "inbound_event_failed",
          id,
          "The processor could not be asked about this event for three days. Retry it once that is mended.");
    }
  }
}
