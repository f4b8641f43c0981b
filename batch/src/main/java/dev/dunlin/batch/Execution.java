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
    Progress progress,
    @Nullable Checkpoint checkpoint) {}
