/**
 * Saving a payment method with a processor, and waiting for one that a customer gave to work. The
 * saved method itself is in customer.
 */
@NullMarked
package dev.dunlin.payment.method;

import org.jspecify.annotations.NullMarked;
