package dev.dunlin.invoice.line;

import org.jspecify.annotations.Nullable;

/**
 * How a prorated amount was worked out: {@code fullAmountAtom × seconds ÷ periodSeconds}.
 *
 * @param periodInvoiceId the invoice of the period that the line adjusts; null on that invoice
 *     itself
 * @param creditedLineId for a credit, the line that billed the time
 */
public record ProrationDetails(
    long fullAmountAtom,
    long seconds,
    long periodSeconds,
    String explanation,
    @Nullable String periodInvoiceId,
    @Nullable String creditedLineId) {}
