/** Changes of items and plans, where they meet bookings, declines, dunning and credit. */
@NullMarked
package dev.dunlin.it.billing.change;

import org.jspecify.annotations.NullMarked;
