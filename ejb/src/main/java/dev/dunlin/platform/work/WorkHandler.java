package dev.dunlin.platform.work;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** Does one kind of due work, a batch at a time. */
public interface WorkHandler {
  CompletionStage<?> DONE = CompletableFuture.completedStage(true);

  static WorkHandler of(WorkKind kind, Function<Claim, CompletionStage<?>> work) {
    return new WorkHandler() {
      @Override
      public WorkKind kind() {
        return kind;
      }

      @Override
      public CompletionStage<?> work(Claim claim) {
        return work.apply(claim);
      }
    };
  }

  WorkKind kind();

  /** How many of a lane's rows may be claimed now. It is asked in the claim's transaction. */
  default int allowance(Lane lane) {
    return WorkQueue.BATCH_SIZE;
  }

  /** How many of a lane's batches may run at once on this node. It must not wait or query. */
  default int slots(Lane lane) {
    return kind().slotsPerLane();
  }

  /** SQL for how much working {@code subject_id} loads. A claim of large subjects is shorter. */
  default String bytesOfSubject() {
    return "work_bytes(subject_id)";
  }

  /**
   * Works the batch, with no transaction open. The transaction that stores the results must call
   * {@link DueWork#take}, and store only those that it returns.
   *
   * @return {@link #DONE}, or a stage that keeps the lane's slot, but no thread, until it completes
   */
  CompletionStage<?> work(Claim claim);
}
