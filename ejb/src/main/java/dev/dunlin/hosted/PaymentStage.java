package dev.dunlin.hosted;

/** Where the payment of an invoice stands, for the person who is paying it. */
public enum PaymentStage {
  UNPAID,
  PROCESSING,
  AWAITS_CONFIRMATION,
  /** Paid or void. */
  CLOSED;

  /** A charge that awaits confirmation is cancelled to make way for another card. */
  public boolean takesPayment() {
    return this == UNPAID || this == AWAITS_CONFIRMATION;
  }
}
