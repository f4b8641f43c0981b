/**
 * Webhooks about payments: acting on a processor's events, and sending a payment's events to its
 * own URL.
 */
@NullMarked
package dev.dunlin.payment.webhook;

import org.jspecify.annotations.NullMarked;
