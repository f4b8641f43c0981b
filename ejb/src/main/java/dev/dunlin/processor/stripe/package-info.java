/** Stripe as a processor: off-session PaymentIntents on saved methods, through stripe-java. */
@NullMarked
package dev.dunlin.processor.stripe;

import org.jspecify.annotations.NullMarked;
