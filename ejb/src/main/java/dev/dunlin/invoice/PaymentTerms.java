package dev.dunlin.invoice;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * How an invoice is to be paid, within how many days, with which method by preference, and within
 * which mandate.
 */
public record PaymentTerms(
    CollectionMethod method,
    @Nullable Integer netD,
    @Nullable String paymentMethodId,
    @Nullable String mandateId) {
  private static final int DEFAULT_NET_DAYS = 30;

  public static PaymentTerms of(
      @Nullable CollectionMethod method, @Nullable Integer netD, @Nullable String paymentMethodId) {
    boolean takesDefault = method == CollectionMethod.SEND_INVOICE && netD == null;
    return new PaymentTerms(
        requireNonNullElse(method, CollectionMethod.CHARGE_AUTOMATICALLY),
        takesDefault ? Integer.valueOf(DEFAULT_NET_DAYS) : netD,
        paymentMethodId,
        null);
  }

  public PaymentTerms merchantDriven() {
    return new PaymentTerms(CollectionMethod.MERCHANT_DRIVEN, null, paymentMethodId, mandateId);
  }

  public boolean isMerchantDriven() {
    return method == CollectionMethod.MERCHANT_DRIVEN;
  }

  public boolean isAutomatic() {
    return method == CollectionMethod.CHARGE_AUTOMATICALLY;
  }
}
