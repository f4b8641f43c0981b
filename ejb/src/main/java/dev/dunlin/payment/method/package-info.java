/** Saving a payment method with a processor. The saved method itself is in customer. */
@NullMarked
package dev.dunlin.payment.method;

import org.jspecify.annotations.NullMarked;
