package dev.dunlin.batch;

import dev.dunlin.audit.Reconciliation;
import dev.dunlin.audit.Sweep;
import dev.dunlin.platform.json.Json;
import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.AbstractItemReader;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Reads a sweep's slices. The last one is the checkpoint, so a restart goes on after it. */
@Named
@Dependent
public class SliceReader extends AbstractItemReader {
  /** What the writer needs to reconcile one slice. */
  record Item(Reconciliation.Pass pass, Sweep.Slice slice, String executionId) {}

  @Inject @BatchProperty String sweep;
  @Inject JobContext job;
  @Inject Reconciliation reconciliation;

  private Sweep.@Nullable Slice last;

  @Override
  public void open(@Nullable Serializable checkpoint) {
    last = Json.readNullable((String) checkpoint, Sweep.Slice.class);
  }

  @Override
  public @Nullable Object readItem() {
    Properties properties = job.getProperties();
    Reconciliation.Pass pass = ReconcileParameters.of(properties).pass(sweep);
    Optional<Sweep.Slice> next = reconciliation.sliceAfter(pass, last);
    next.ifPresent(slice -> last = slice);
    return next.map(slice -> new Item(pass, slice, properties.getProperty(Jobs.EXECUTION_ID)))
        .orElse(null);
  }

  /** JSON, so that a later release can read it whatever has become of the class. */
  @Override
  public @Nullable Serializable checkpointInfo() {
    return Json.writeNullable(last);
  }
}
