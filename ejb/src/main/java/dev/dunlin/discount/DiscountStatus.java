package dev.dunlin.discount;

/** A discount ends by running out, or is removed by a request. */
public enum DiscountStatus {
  ACTIVE,
  ENDED,
  REMOVED
}
