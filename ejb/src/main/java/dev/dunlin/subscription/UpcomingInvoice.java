package dev.dunlin.subscription;

import dev.dunlin.invoice.pricing.InvoicePreview;
import java.time.Instant;

/**
 * An invoice that a subscription will get if nothing changes.
 *
 * @param at when a draft is finalized, a period begins or the subscription ends
 * @param includesUsage it has the usage so far, so its amount can still grow
 */
public record UpcomingInvoice(
    UpcomingKind kind, Instant at, boolean includesUsage, InvoicePreview invoice) {
  /** Why it is coming. */
  public enum UpcomingKind {
    DRAFT,
    NEXT_PERIOD,
    FINAL
  }
}
