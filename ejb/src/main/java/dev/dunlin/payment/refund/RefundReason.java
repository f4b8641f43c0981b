package dev.dunlin.payment.refund;

/** Why money is given back. */
public enum RefundReason {
  MANUAL,
  DUPLICATE,
  FRAUDULENT,
  REQUESTED_BY_CUSTOMER,
  EXPIRED_UNCAPTURED_CHARGE,
  MANUAL_OUT_OF_BAND
}
