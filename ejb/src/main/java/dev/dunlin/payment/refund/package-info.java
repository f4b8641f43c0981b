/** Giving money back from a charge, in the same three steps as taking it. */
@NullMarked
package dev.dunlin.payment.refund;

import org.jspecify.annotations.NullMarked;
