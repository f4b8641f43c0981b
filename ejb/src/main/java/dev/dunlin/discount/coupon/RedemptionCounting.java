package dev.dunlin.discount.coupon;

/** What counts toward a coupon's limit: each time it is attached, or each invoice it discounts. */
public enum RedemptionCounting {
  ATTACHMENT,
  INVOICE
}
