package dev.dunlin.invoice.line;

import org.jspecify.annotations.Nullable;

/**
 * How a prorated amount was worked out: {@code fullAmountAtom × seconds ÷ periodSeconds}.
 *
 * @param periodInvoiceId the invoice of the period that the line adjusts; null on that invoice
 *     itself
 * @param creditedLineId for a credit, the line that billed the time
 * @param prorationId shared by the invoice items that one change has credited and charged
 */
public record ProrationDetails(
    long fullAmountAtom,
    long seconds,
    long periodSeconds,
    String explanation,
    @Nullable String periodInvoiceId,
    @Nullable String creditedLineId,
    @Nullable String prorationId) {

  /** For a line that is no invoice item yet. */
  public ProrationDetails(
      long fullAmountAtom,
      long seconds,
      long periodSeconds,
      String explanation,
      @Nullable String periodInvoiceId,
      @Nullable String creditedLineId) {
    this(
        fullAmountAtom, seconds, periodSeconds, explanation, periodInvoiceId, creditedLineId, null);
  }

  ProrationDetails partOf(String id) {
    return new ProrationDetails(
        fullAmountAtom, seconds, periodSeconds, explanation, periodInvoiceId, creditedLineId, id);
  }
}
