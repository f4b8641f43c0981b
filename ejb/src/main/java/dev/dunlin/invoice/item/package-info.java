/**
 * Invoice items, which wait for the next invoice, and the coupons and tax rates that are set on
 * items and drafts.
 */
@NullMarked
package dev.dunlin.invoice.item;

import org.jspecify.annotations.NullMarked;
