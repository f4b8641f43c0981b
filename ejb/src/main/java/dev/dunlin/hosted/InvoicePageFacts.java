package dev.dunlin.hosted;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceView;
import org.jspecify.annotations.Nullable;

/**
 * An invoice, and where its payment stands.
 *
 * @param failureCode why the last attempt failed; null unless the invoice is unpaid after one, or
 *     was voided for it
 * @param awaitsProcessor a card or a confirmation that was asked for has not been reported
 */
public record InvoicePageFacts(
    InvoiceView invoice,
    InvoiceDocument document,
    PaymentStage stage,
    @Nullable String failureCode,
    PaymentOptions options,
    boolean awaitsProcessor) {}
