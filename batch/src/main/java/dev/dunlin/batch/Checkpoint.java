package dev.dunlin.batch;

import dev.dunlin.reconcile.Sweep;
import org.jspecify.annotations.Nullable;

/** The step that an execution has come to, and the last slice that it has done in that step. */
public record Checkpoint(String step, Sweep.@Nullable Slice slice) {}
