/** Queueing deliveries, sending them in batches, and storing their attempts. */
@NullMarked
package dev.dunlin.webhook.delivery;

import org.jspecify.annotations.NullMarked;
