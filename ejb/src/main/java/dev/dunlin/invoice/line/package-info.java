/**
 * Invoice lines, and the one calculation of what they come to with discounts, tax and balance. It
 * needs no container.
 */
@NullMarked
package dev.dunlin.invoice.line;

import org.jspecify.annotations.NullMarked;
