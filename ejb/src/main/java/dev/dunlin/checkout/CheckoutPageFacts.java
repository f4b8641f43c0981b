package dev.dunlin.checkout;

import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.TypedLimits;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.platform.account.Party;
import org.jspecify.annotations.Nullable;

/**
 * Where a session stands for its customer.
 *
 * @param orderFailure why the last order was not placed
 * @param owed the invoice of an earlier attempt, after which the code is fixed
 * @param fallback null unless the last attempt went on to another method
 * @param isGuest the merchant named no customer
 * @param isForSale false if a price, its product or a tax rate has been withdrawn before the order
 *     was placed
 * @param awaitsCard the processor has not reported a card from the page that was opened last
 * @param limits those that the customer chose, else the suggested ones; null if the session asks
 *     for no mandate
 * @param invoiceUrl null until it is completed
 */
public record CheckoutPageFacts(
    CheckoutSessionView session,
    CheckoutStatus status,
    CheckoutQuote quote,
    int revision,
    PaymentStage stage,
    @Nullable OrderFailure orderFailure,
    @Nullable OwedInvoice owed,
    @Nullable Fallback fallback,
    PaymentOptions options,
    Party buyer,
    boolean isGuest,
    boolean isForSale,
    boolean awaitsCard,
    @Nullable MandateLimits limits,
    @Nullable String invoiceUrl) {
  /**
   * An invoice that is being charged, or whose last charge has failed.
   *
   * @param chargedAtom what is left to charge of it
   * @param limits those of its mandate as they are now, if it has one
   */
  public record OwedInvoice(
      long chargedAtom, @Nullable PaymentFailure failure, @Nullable TypedLimits limits) {}

  /** A card or a confirmation that was asked for has not been reported. */
  public boolean awaitsProcessor() {
    return awaitsCard || stage == PaymentStage.AWAITS_CONFIRMATION;
  }
}
