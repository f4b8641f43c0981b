package dev.dunlin.invoice.line;

import dev.dunlin.discount.DiscountScope;

/** The discount on a line, and its coupon's name at the time. */
public record LineDiscount(String discountId, String couponId, String name, DiscountScope scope) {}
