package dev.dunlin.subscription;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A new plan that waits for the period's end, or for the charge of its invoice. */
record PlanChange(Plan plan, @Nullable String invoiceId, @Nullable Instant startsAt) {}
