package dev.dunlin.batch;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An execution as all nodes know it. */
record Execution(
    String id,
    Instant createdAt,
    String jobName,
    boolean nightly,
    @Nullable String restartOf,
    ReconcileParameters parameters,
    ExecutionProgress progress,
    @Nullable Checkpoint checkpoint,
    @Nullable JobFailure failure) {}
