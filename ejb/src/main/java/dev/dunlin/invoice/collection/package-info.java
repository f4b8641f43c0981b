/** Charging finalized invoices, and closing them as paid, void or uncollectible. */
@NullMarked
package dev.dunlin.invoice.collection;

import org.jspecify.annotations.NullMarked;
