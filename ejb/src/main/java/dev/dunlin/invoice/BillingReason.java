package dev.dunlin.invoice;

/** Why an invoice was made. */
public enum BillingReason {
  SUBSCRIPTION_CREATE,
  SUBSCRIPTION_CYCLE,
  SUBSCRIPTION_RESUME,
  SUBSCRIPTION_PLAN_CHANGE,
  SUBSCRIPTION_UPDATE,
  SUBSCRIPTION_CANCEL,
  SUBSCRIPTION_CHARGE,
  MANUAL;

  /** Whether it bills a new period, rather than adjusting one. */
  public boolean opensPeriod() {
    return this != SUBSCRIPTION_UPDATE
        && this != SUBSCRIPTION_CANCEL
        && this != SUBSCRIPTION_CHARGE
        && this != MANUAL;
  }
}
