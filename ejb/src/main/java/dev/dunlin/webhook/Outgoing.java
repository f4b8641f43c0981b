package dev.dunlin.webhook;

import dev.dunlin.webhook.format.StoredEvent;

/**
 * A delivery that is ready to send.
 *
 * @param failedAttempts how many attempts of its retry schedule have failed
 * @param isInLine whether later events of its aggregate wait for it
 */
record Outgoing(
    String deliveryId, int failedAttempts, boolean isInLine, StoredEvent event, BodyShape shape) {}
