package dev.dunlin.catalog;

/** How a quantity becomes an amount. */
public enum PricingModel {
  PER_UNIT
}
