package dev.dunlin.customer;

/** Why a customer is charged no tax. Under a reverse charge, they account for it themselves. */
public enum TaxExemption {
  NONE,
  EXEMPT,
  REVERSE_CHARGE
}
