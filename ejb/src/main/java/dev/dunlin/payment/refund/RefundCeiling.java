package dev.dunlin.payment.refund;

/**
 * What refunds and returns need to know of invoices, which depend on them. Hold the customer's
 * lock.
 */
public interface RefundCeiling {
  /** The most that a refund may give back of an invoice, after all else that has given any back. */
  long leftToRefund(String invoiceId);

  /**
   * The same for a credit note or a cancellation. These have counted the prorations' credits
   * themselves, and a cancellation pays them out.
   */
  long leftBeforeProrations(String invoiceId);

  /** Whether a credit note or a proration has given back any of what was paid for an invoice. */
  boolean hasCreditedPayment(String invoiceId);
}
