package dev.dunlin.processor;

/** The gateways that Dunlin can talk to. */
public enum ProcessorKind {
  SANDBOX,
  STRIPE,
  HTTP
}
