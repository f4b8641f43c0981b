package dev.dunlin.invoice;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** How an invoice is to be paid, within how many days, and with which method by preference. */
public record PaymentTerms(
    CollectionMethod method, @Nullable Integer netD, @Nullable String paymentMethodId) {
  private static final int DEFAULT_NET_DAYS = 30;

  public static PaymentTerms of(
      @Nullable CollectionMethod method, @Nullable Integer netD, @Nullable String paymentMethodId) {
    boolean takesDefault = method == CollectionMethod.SEND_INVOICE && netD == null;
    return new PaymentTerms(
        requireNonNullElse(method, CollectionMethod.CHARGE_AUTOMATICALLY),
        takesDefault ? Integer.valueOf(DEFAULT_NET_DAYS) : netD,
        paymentMethodId);
  }

  public boolean isAutomatic() {
    return method == CollectionMethod.CHARGE_AUTOMATICALLY;
  }
}
