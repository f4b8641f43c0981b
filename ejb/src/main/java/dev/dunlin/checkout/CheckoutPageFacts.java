package dev.dunlin.checkout;

import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.platform.account.Party;
import org.jspecify.annotations.Nullable;

/**
 * Where a session stands for its customer.
 *
 * @param orderFailure why the last order was not placed
 * @param owed the invoice of an earlier attempt, after which only the card can still be changed
 * @param isGuest the merchant named no customer
 * @param awaitsProcessor a card or a confirmation that was asked for has not been reported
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
    PaymentOptions options,
    Party buyer,
    boolean isGuest,
    boolean awaitsProcessor,
    @Nullable MandateLimits limits,
    @Nullable String invoiceUrl) {
  /** An invoice that is being charged, or whose last charge has failed. */
  public record OwedInvoice(boolean isBeingCharged, @Nullable String failureCode) {}
}
