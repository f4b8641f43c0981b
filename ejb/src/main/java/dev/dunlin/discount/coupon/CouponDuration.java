package dev.dunlin.discount.coupon;

/** For how many invoices a discount lasts. */
public enum CouponDuration {
  ONCE,
  REPEATING,
  FOREVER
}
