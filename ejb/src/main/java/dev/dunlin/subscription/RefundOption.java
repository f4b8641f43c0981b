package dev.dunlin.subscription;

/** What an early cancellation gives back. All but {@code NONE} void what is still owed. */
public enum RefundOption {
  NONE,
  FULL,
  PRORATED,
  CANCEL_UNPAID
}
