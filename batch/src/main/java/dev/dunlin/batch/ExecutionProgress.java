package dev.dunlin.batch;

import jakarta.batch.operations.JobOperator;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.JobExecution;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the batch runtime of an execution's node says of it. */
record ExecutionProgress(
    BatchStatus status,
    @Nullable Instant startedAt,
    @Nullable Instant endedAt,
    List<JobExecutionView.StepView> steps) {

  static ExecutionProgress of(long runtimeId) {
    JobOperator operator = BatchRuntime.getJobOperator();
    JobExecution execution = operator.getJobExecution(runtimeId);
    // Read before the steps, so that "completed" never comes with only some of them.
    BatchStatus status = execution.getBatchStatus();
    return new ExecutionProgress(
        status,
        JobExecutionView.time(execution.getStartTime()),
        JobExecutionView.time(execution.getEndTime()),
        operator.getStepExecutions(runtimeId).stream().map(JobExecutionView.StepView::of).toList());
  }

  boolean hasEnded() {
    return !Set.of(BatchStatus.STARTING, BatchStatus.STARTED, BatchStatus.STOPPING)
        .contains(status);
  }

  ExecutionProgress without(List<String> stepNames) {
    return new ExecutionProgress(
        status,
        startedAt,
        endedAt,
        steps.stream().filter(step -> !stepNames.contains(step.name())).toList());
  }

  ExecutionProgress counting(Map<String, Long> itemsByStep) {
    return new ExecutionProgress(
        status,
        startedAt,
        endedAt,
        steps.stream()
            .map(step -> step.counting(itemsByStep.getOrDefault(step.name(), 0L)))
            .toList());
  }
}
