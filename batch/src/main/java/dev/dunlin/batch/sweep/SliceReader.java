package dev.dunlin.batch.sweep;

import dev.dunlin.batch.Checkpoint;
import dev.dunlin.batch.JobService;
import dev.dunlin.batch.LocalExecutions;
import dev.dunlin.batch.ReconcileParameters;
import dev.dunlin.reconcile.Reconciliation;
import dev.dunlin.reconcile.Sweep;
import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.AbstractItemReader;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import java.util.Properties;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a sweep's slices, from after the last one that is done. */
@Named
@Dependent
public class SliceReader extends AbstractItemReader {
  /** What the writer needs to reconcile one slice, and to move the checkpoint after it. */
  record Item(Reconciliation.Pass pass, Sweep.Slice slice, String executionId, LongConsumer done) {}

  @Inject @BatchProperty String sweep;
  @Inject JobContext job;
  @Inject StepContext step;
  @Inject Reconciliation reconciliation;
  @Inject LocalExecutions own;

  @Override
  public @Nullable Object readItem() {
    Properties properties = job.getProperties();
    String executionId = properties.getProperty(JobService.EXECUTION_ID);
    String name = step.getStepName();
    LocalExecutions.Run run = own.find(executionId).orElse(null);
    if (run == null) {
      job.setExitStatus(BatchStatus.STOPPED.name());
      return null;
    }
    if (run.skips(name)) {
      return null;
    }
    Sweep.Slice last = run.lastDoneIn(name);
    run.reached(new Checkpoint(name, last));
    Reconciliation.Pass pass = ReconcileParameters.of(properties).pass(sweep);
    // The account at work, for the FailureRecorder. The search for a slice may pass many.
    step.setTransientUserData(pass.accountId());
    Optional<Sweep.Slice> next = reconciliation.sliceAfter(pass, last);
    next.ifPresent(slice -> step.setTransientUserData(slice.accountId()));
    return next.map(
            slice ->
                new Item(
                    pass,
                    slice,
                    executionId,
                    items -> run.finished(new Checkpoint(name, slice), items)))
        .orElse(null);
  }
}
