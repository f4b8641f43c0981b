/** Coupons and their promotion codes, and whether one may be used. */
@NullMarked
package dev.dunlin.discount.coupon;

import org.jspecify.annotations.NullMarked;
