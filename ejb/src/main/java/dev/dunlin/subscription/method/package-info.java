/** A subscription's own payment method, as its customer's methods come and go. */
@NullMarked
package dev.dunlin.subscription.method;

import org.jspecify.annotations.NullMarked;
