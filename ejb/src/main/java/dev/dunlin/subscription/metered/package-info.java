/** Turning a subscription's metered usage into invoice items. */
@NullMarked
package dev.dunlin.subscription.metered;

import org.jspecify.annotations.NullMarked;
