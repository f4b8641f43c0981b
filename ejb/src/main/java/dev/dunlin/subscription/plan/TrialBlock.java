package dev.dunlin.subscription.plan;

/** Why a trial was not granted. */
public enum TrialBlock {
  CARD_ALREADY_USED_FOR_TRIAL,
  PAYMENT_METHOD_NOT_FOUND,
  NO_FINGERPRINT_AVAILABLE
}
