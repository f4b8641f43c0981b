package dev.dunlin.inbound;

/** Whether an incoming event has been acted on. */
public enum InboundStatus {
  PENDING,
  PROCESSED,
  /** Its processor could not be asked about it for days. It can be retried by hand. */
  FAILED
}
