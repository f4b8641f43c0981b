package dev.dunlin.platform.account;

/** What becomes of the subscription and the invoice when the last retry has failed. */
public enum DunningEndBehavior {
  CANCEL_AND_UNCOLLECTIBLE,
  CANCEL_AND_OPEN,
  PAST_DUE_AND_UNCOLLECTIBLE,
  PAST_DUE_AND_OPEN,
  UNPAID_AND_OPEN
}
