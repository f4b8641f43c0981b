package dev.dunlin.subscription;

/** Why a subscription was cancelled. */
public enum CancellationReason {
  MERCHANT_ACTION,
  CUSTOMER_ACTION,
  PERIOD_END,
  DUNNING_EXHAUSTED,
  TERM_ENDED
}
