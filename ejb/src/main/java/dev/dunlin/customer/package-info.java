/**
 * Customers and their payment methods. A customer's row is also the lock on all that they own: take
 * it before loading any of that to change it.
 */
@NullMarked
package dev.dunlin.customer;

import org.jspecify.annotations.NullMarked;
