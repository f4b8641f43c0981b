/** The portal, on which a customer looks after their own subscriptions and payments. */
@NullMarked
package dev.dunlin.portal;

import org.jspecify.annotations.NullMarked;
