package dev.dunlin.subscription;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A pause that has begun, or with no {@code since} one that begins when the period ends.
 *
 * @param untilPaid dunning has ended in it, and a payment ends it
 */
public record Pause(
    @Nullable Instant since,
    @Nullable Integer forCycles,
    @Nullable Instant resumesAt,
    boolean untilPaid) {}
