package dev.dunlin.payment.restore;

/** Why a processor is asked about a reference. */
public enum Occasion {
  BILLING,
  /** Someone waits for a real attempt, so an old decline is no answer. */
  REQUEST,
  /** It is about to be cancelled, which must not hide money that has moved. */
  CANCELLATION;

  /** Adopting is the operator's step, so a node on hold waits until they have started it. */
  public boolean asks(boolean isNodeHeld, boolean isRecovered) {
    return this == CANCELLATION || !isNodeHeld || isRecovered;
  }
}
