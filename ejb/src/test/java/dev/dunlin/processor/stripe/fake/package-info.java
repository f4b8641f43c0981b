/** A stand-in for Stripe on loopback. The integration tests compile this package too. */
@NullMarked
package dev.dunlin.processor.stripe.fake;

import org.jspecify.annotations.NullMarked;
