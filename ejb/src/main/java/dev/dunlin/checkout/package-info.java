/** Checkout sessions: an order that a merchant sets up and a customer pays for on a hosted page. */
@NullMarked
package dev.dunlin.checkout;

import org.jspecify.annotations.NullMarked;
