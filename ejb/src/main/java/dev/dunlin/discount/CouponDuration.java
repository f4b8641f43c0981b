package dev.dunlin.discount;

/** For how many invoices a discount lasts. */
public enum CouponDuration {
  ONCE,
  REPEATING,
  FOREVER
}
