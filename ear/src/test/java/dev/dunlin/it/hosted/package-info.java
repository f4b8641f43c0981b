/** Checkout, the invoice page and the portal. */
@NullMarked
package dev.dunlin.it.hosted;

import org.jspecify.annotations.NullMarked;
