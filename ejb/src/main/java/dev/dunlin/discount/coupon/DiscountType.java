package dev.dunlin.discount.coupon;

/** What a coupon gives. */
public enum DiscountType {
  PERCENT_OFF,
  AMOUNT_OFF,
  TRIAL_EXTENSION
}
