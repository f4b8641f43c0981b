package dev.dunlin.payment;

/** A charge whose outcome is unknown is pending. Until it is final, it is in flight. */
public enum ChargeStatus {
  PENDING,
  REQUIRES_ACTION,
  AUTHORIZED,
  SUCCEEDED,
  FAILED;

  public boolean isFinal() {
    return this == SUCCEEDED || this == FAILED;
  }
}
