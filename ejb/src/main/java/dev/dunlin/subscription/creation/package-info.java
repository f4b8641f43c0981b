/** Starting a new subscription, with its trial and first invoice. */
@NullMarked
package dev.dunlin.subscription.creation;

import org.jspecify.annotations.NullMarked;
