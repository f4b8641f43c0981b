/** Finding the discounts and tax rates that an invoice gets, and redeeming those discounts. */
@NullMarked
package dev.dunlin.invoice.pricing;

import org.jspecify.annotations.NullMarked;
