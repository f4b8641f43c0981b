package dev.dunlin.discount;

/** What a coupon is attached to, most specific first. */
public enum DiscountScope {
  LINE,
  INVOICE,
  SUBSCRIPTION,
  CUSTOMER
}
