package dev.dunlin.webhook;

/** Whether an endpoint is sent events. */
public enum EndpointStatus {
  ENABLED,
  DISABLED
}
