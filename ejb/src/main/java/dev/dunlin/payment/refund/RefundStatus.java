package dev.dunlin.payment.refund;

/** Where a refund stands. */
public enum RefundStatus {
  PENDING,
  REQUIRES_ACTION,
  SUCCEEDED,
  FAILED,
  CANCELLED;

  /** It may still succeed, so its amount cannot be refunded again. */
  boolean isOpen() {
    return this == PENDING || this == REQUIRES_ACTION;
  }

  /** The customer has not got the money, and is not about to. */
  public boolean hasFallenThrough() {
    return this == FAILED || this == CANCELLED;
  }
}
