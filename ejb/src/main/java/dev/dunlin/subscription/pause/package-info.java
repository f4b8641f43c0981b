/** Pausing a subscription, and resuming it. */
@NullMarked
package dev.dunlin.subscription.pause;

import org.jspecify.annotations.NullMarked;
