package dev.dunlin.invoice;

import dev.dunlin.platform.Refusal;

/** The refusals that answer 402. */
public final class PaymentErrors {
  private PaymentErrors() {}

  public static Refusal declined(String failureCode, String invoiceId) {
    return new Refusal(
            Refusal.Kind.PAYMENT_ERROR,
            "payment_failed",
            "The payment failed: " + failureCode + ".",
            null)
        .with("failure_code", failureCode)
        .with("invoice_id", invoiceId);
  }

  public static Refusal noPaymentMethod() {
    return new Refusal(
        Refusal.Kind.PAYMENT_ERROR,
        CollectInvoices.NO_PAYMENT_METHOD,
        "The customer has no payment method that can be tried.",
        null);
  }
}
