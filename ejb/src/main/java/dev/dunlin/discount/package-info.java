/**
 * Discounts, which attach a coupon to a customer, subscription or invoice, and their redemptions on
 * invoices.
 */
@NullMarked
package dev.dunlin.discount;

import org.jspecify.annotations.NullMarked;
