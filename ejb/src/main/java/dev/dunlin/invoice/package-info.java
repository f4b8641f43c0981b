/**
 * Invoices: drafting, finalizing, collecting and closing them. Hold the customer's lock to do so.
 */
@NullMarked
package dev.dunlin.invoice;

import org.jspecify.annotations.NullMarked;
