package dev.dunlin.checkout;

/** Why an order that the customer had agreed to was not placed. */
public enum OrderFailure {
  TRIAL_USED(
      "That card cannot be given a free trial, so the first payment would be today. Nothing was charged."),
  CODE_LOST(
      "The promotion code can no longer be used, so the total has changed. Nothing was charged."),
  AMOUNT_CHANGED(
      "The total has changed since this page was made. Check it and try again. Nothing was charged."),
  REFUSED("The order could not be placed, and nothing was charged.");

  private final String sentence;

  OrderFailure(String sentence) {
    this.sentence = sentence;
  }

  String sentence() {
    return sentence;
  }
}
