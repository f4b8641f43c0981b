package dev.dunlin.checkout;

/** What a session sells. */
public enum CheckoutMode {
  SUBSCRIPTION,
  PAYMENT
}
