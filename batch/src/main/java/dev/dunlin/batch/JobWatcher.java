package dev.dunlin.batch;

import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.telemetry.JobMetrics;
import jakarta.batch.api.listener.AbstractJobListener;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Gives an execution its span and its log fields, and counts how it ends. */
@Named
@Dependent
public class JobWatcher extends AbstractJobListener {
  private record Running(TracedOperation operation, TracedOperation.Stay stay, long startedNanos) {}

  @Inject JobContext job;
  @Inject JobMetrics metrics;

  private @Nullable Running running;

  @Override
  public void beforeJob() {
    String accountId = job.getProperties().getProperty("account_id", "");
    TracedOperation operation = TracedOperation.job(job.getJobName());
    running =
        new Running(
            operation,
            (accountId.isEmpty() ? operation : operation.inAccount(accountId)).enter(),
            System.nanoTime());
  }

  @Override
  public void afterJob() {
    if (running == null) {
      return;
    }
    // A job that has lost its lease reads no more, which the runtime takes for its completion.
    JobMetrics.JobOutcome outcome =
        BatchStatus.STOPPED.name().equals(job.getExitStatus())
            ? JobMetrics.JobOutcome.STOPPED
            : outcome(job.getBatchStatus());
    if (outcome == JobMetrics.JobOutcome.FAILED) {
      running.operation().failed("failed");
    }
    running.operation().end();
    running.stay().close();
    metrics.ended(
        job.getJobName(), outcome, Duration.ofNanos(System.nanoTime() - running.startedNanos()));
  }

  /** A job that has gone well is still "started" while its listeners run. */
  private static JobMetrics.JobOutcome outcome(BatchStatus status) {
    return switch (status) {
      case FAILED, ABANDONED -> JobMetrics.JobOutcome.FAILED;
      case STOPPING, STOPPED -> JobMetrics.JobOutcome.STOPPED;
      case STARTING, STARTED, COMPLETED -> JobMetrics.JobOutcome.COMPLETED;
    };
  }
}
