package dev.dunlin.webhook.delivery;

/** A failed delivery is tried again if it has a {@code next_retry_at}. */
public enum DeliveryStatus {
  PENDING,
  /** Never stored: a worker holds the delivery's lease. */
  DELIVERING,
  DELIVERED,
  FAILED
}
