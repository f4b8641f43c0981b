package dev.dunlin.tax;

/** An inactive rate goes on applying where it is set, but cannot be set anywhere else. */
public enum TaxRateStatus {
  ACTIVE,
  INACTIVE
}
