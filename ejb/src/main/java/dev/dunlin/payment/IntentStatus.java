package dev.dunlin.payment;

/** Where the collection of a debt stands. */
public enum IntentStatus {
  REQUIRES_PAYMENT_METHOD,
  PROCESSING,
  REQUIRES_ACTION,
  REQUIRES_CAPTURE,
  SUCCEEDED,
  CANCELLED
}
