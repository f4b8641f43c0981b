package dev.dunlin.webhook;

/** A delivery that is ready to send, and how many attempts of its retry schedule have failed. */
record Outgoing(String deliveryId, int failedAttempts, Envelope envelope) {}
