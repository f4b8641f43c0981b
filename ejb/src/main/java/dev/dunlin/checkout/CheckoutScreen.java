package dev.dunlin.checkout;

import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.platform.account.Party;
import org.jspecify.annotations.Nullable;

/**
 * All that a session's page shows.
 *
 * @param alert why the last attempt came to nothing
 * @param isPlaced it has an invoice that is owed, so only the card can still be changed
 * @param awaitsProcessor a card or a confirmation that was asked for has not been reported
 * @param limits null if the session asks for no mandate
 */
public record CheckoutScreen(
    CheckoutSessionView session,
    CheckoutStatus status,
    CheckoutQuote quote,
    int revision,
    PaymentStage stage,
    @Nullable String alert,
    PaymentOptions options,
    Party buyer,
    boolean asksWhoBuys,
    boolean isPlaced,
    boolean awaitsProcessor,
    @Nullable MandateLimitsForm limits,
    @Nullable String invoiceUrl) {
  public boolean takesCodes() {
    return session.allowPromotionCodes() && !isPlaced;
  }

  public String button() {
    if (quote.trialDays() > 0 && quote.dueAtom() <= 0) {
      return "Start free trial";
    }
    if (quote.dueAtom() <= 0) {
      return quote.renewal() == null ? "Complete order" : "Subscribe";
    }
    return (quote.renewal() == null ? "Pay " : "Subscribe and pay ") + quote.due();
  }
}
