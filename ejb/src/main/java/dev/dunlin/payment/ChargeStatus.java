package dev.dunlin.payment;

/** A charge whose outcome is unknown is pending. */
public enum ChargeStatus {
  PENDING,
  REQUIRES_ACTION,
  SUCCEEDED,
  FAILED;

  public boolean isFinal() {
    return this == SUCCEEDED || this == FAILED;
  }
}
