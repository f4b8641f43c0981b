package dev.dunlin.invoice.line;

import dev.dunlin.discount.coupon.CouponValue;

/** A discount that applies, and what it gives. */
public record AppliedDiscount(LineDiscount discount, CouponValue value) {}
