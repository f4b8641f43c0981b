/** Taking over a subscription that is running in another system, for an import. */
@NullMarked
package dev.dunlin.subscription.adoption;

import org.jspecify.annotations.NullMarked;
