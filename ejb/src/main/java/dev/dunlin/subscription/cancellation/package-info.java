/** Ending a subscription, now or later, and what that refunds or credits. */
@NullMarked
package dev.dunlin.subscription.cancellation;

import org.jspecify.annotations.NullMarked;
