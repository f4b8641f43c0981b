package dev.dunlin.batch;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.json.ApiObject;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.Metric;
import jakarta.batch.runtime.StepExecution;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a job. {@code findings} holds the newest hundred that it met, each with its status
 * today; the counts cover them all.
 */
public record JobExecutionView(
    String id,
    String object,
    Instant createdAt,
    String jobName,
    BatchStatus status,
    @Nullable JobFailure failure,
    ReconcileParameters parameters,
    boolean nightly,
    @Nullable String restartOf,
    @Nullable String restartedAs,
    @Nullable Instant startedAt,
    @Nullable Instant endedAt,
    List<StepView> steps,
    Map<String, Long> findingCounts,
    List<Findings.FindingView> findings)
    implements ApiObject {
  /**
   * One step. The counts of reads, writes and commits are of slices.
   *
   * @param itemCount the charges, events or accounts that it dealt with; null if an earlier release
   *     ran it
   */
  public record StepView(
      String name,
      BatchStatus status,
      long readCount,
      long writeCount,
      long commitCount,
      @Nullable Long itemCount,
      @Nullable Instant startedAt,
      @Nullable Instant endedAt) {
    static StepView of(StepExecution step) {
      return new StepView(
          step.getStepName(),
          requireNonNullElse(step.getBatchStatus(), BatchStatus.STARTING),
          count(step, Metric.MetricType.READ_COUNT),
          count(step, Metric.MetricType.WRITE_COUNT),
          count(step, Metric.MetricType.COMMIT_COUNT),
          null,
          time(step.getStartTime()),
          time(step.getEndTime()));
    }

    /** A step whose node died never said that it had ended. */
    StepView cutOffAs(BatchStatus end) {
      return endedAt != null || status == BatchStatus.COMPLETED
          ? this
          : new StepView(name, end, readCount, writeCount, commitCount, itemCount, startedAt, null);
    }

    StepView counting(long items) {
      return new StepView(
          name, status, readCount, writeCount, commitCount, items, startedAt, endedAt);
    }

    private static long count(StepExecution step, Metric.MetricType type) {
      return Arrays.stream(step.getMetrics())
          .filter(metric -> metric.getType() == type)
          .mapToLong(Metric::getValue)
          .sum();
    }
  }

  @SuppressWarnings("JavaUtilDate") // It is what Jakarta Batch returns.
  static @Nullable Instant time(@Nullable Date date) {
    return date == null ? null : date.toInstant();
  }
}
