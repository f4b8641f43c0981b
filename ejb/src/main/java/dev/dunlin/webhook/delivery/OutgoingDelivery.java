package dev.dunlin.webhook.delivery;

import dev.dunlin.webhook.endpoint.BodyShape;
import dev.dunlin.webhook.format.StoredEvent;

/**
 * A delivery that is ready to send.
 *
 * @param round how often its retry schedule has been started
 * @param attemptNumber of the coming attempt, over all rounds
 * @param failedAttempts how many attempts of its retry schedule have failed
 * @param isOrdered whether later events of its aggregate wait for it
 */
record OutgoingDelivery(
    String deliveryId,
    int round,
    int attemptNumber,
    int failedAttempts,
    boolean isOrdered,
    StoredEvent event,
    BodyShape shape) {}
