package dev.dunlin.catalog;

/** How a quantity becomes an amount. */
public enum PricingModel {
  /** Each unit costs the same. */
  PER_UNIT,
  /** Each unit costs what its own tier does. */
  GRADUATED,
  /** All units cost what the last unit's tier does. */
  VOLUME,
  /** Each package that is begun costs the unit amount. */
  PACKAGE;

  boolean isTiered() {
    return this == GRADUATED || this == VOLUME;
  }
}
