package dev.dunlin.checkout;

/** Why an order that the customer had agreed to was not placed. */
public enum OrderFailure {
  /** The card has had its free trial. */
  TRIAL_USED,
  /** The promotion code could not be used any more. */
  CODE_LOST,
  AMOUNT_CHANGED,
  REFUSED
}
