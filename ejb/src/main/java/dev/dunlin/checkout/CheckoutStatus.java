package dev.dunlin.checkout;

/** One that is cancelled or expired is still completed if a charge in flight then succeeds. */
public enum CheckoutStatus {
  OPEN,
  COMPLETED,
  CANCELLED,
  EXPIRED
}
