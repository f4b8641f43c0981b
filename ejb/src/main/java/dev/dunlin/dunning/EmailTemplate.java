package dev.dunlin.dunning;

/** The emails of a dunning cycle, from the mildest on. */
public enum EmailTemplate {
  PAYMENT_FAILED,
  PAYMENT_REMINDER,
  FINAL_WARNING
}
