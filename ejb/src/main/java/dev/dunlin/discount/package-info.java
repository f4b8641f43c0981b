/**
 * Coupons, their promotion codes, the discounts that attach them, and their redemptions. A discount
 * is under its customer's lock; a code's count is under its coupon's.
 */
@NullMarked
package dev.dunlin.discount;

import org.jspecify.annotations.NullMarked;
