package dev.dunlin.payment;

import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The refusals that answer 402. */
public final class PaymentErrors {
  public static final String NO_PAYMENT_METHOD = "no_payment_method";

  private PaymentErrors() {}

  public static Refusal declined(String failureCode) {
    return new Refusal(
            Refusal.Kind.PAYMENT_ERROR,
            "payment_failed",
            "The payment failed: " + failureCode + ".",
            null)
        .with("failure_code", failureCode);
  }

  public static Refusal declined(String failureCode, String invoiceId) {
    return declined(failureCode).with("invoice_id", invoiceId);
  }

  /** For an attempt that has failed before any processor was asked. */
  public static Refusal notAttempted(@Nullable String failureCode) {
    return MandateBreach.of(failureCode)
        .map(MandateBreach::refusal)
        .orElseGet(PaymentErrors::noPaymentMethod);
  }

  public static Refusal noPaymentMethod() {
    return new Refusal(
        Refusal.Kind.PAYMENT_ERROR,
        NO_PAYMENT_METHOD,
        "The customer has no payment method that can be tried.",
        null);
  }
}
