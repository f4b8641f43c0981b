package dev.dunlin.payment.restore;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a charge pays for.
 *
 * @param id of its invoice, or of its one-time payment
 * @param arisesAt when the passing of time made it owed; null if a request may have
 */
public record Debt(String id, String reference, @Nullable Instant arisesAt) {}
