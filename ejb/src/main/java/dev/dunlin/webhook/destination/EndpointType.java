package dev.dunlin.webhook.destination;

/** How an endpoint is given its events. */
public enum EndpointType {
  HTTP,
  KAFKA,
  EVENTBRIDGE
}
