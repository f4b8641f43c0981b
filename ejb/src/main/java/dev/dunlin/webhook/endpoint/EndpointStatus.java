package dev.dunlin.webhook.endpoint;

/** Whether an endpoint is sent events. */
public enum EndpointStatus {
  ENABLED,
  DISABLED
}
