package dev.dunlin.web.hosted.model;

import dev.dunlin.checkout.CheckoutPageFacts;
import dev.dunlin.checkout.CheckoutQuote;
import dev.dunlin.checkout.OrderFailure;
import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.hosted.TypedLimits;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.notification.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The page of a checkout session.
 *
 * @param alert why the last attempt came to nothing
 * @param limits null if the session asks for no mandate
 */
public record CheckoutScreen(
    CheckoutPageFacts state, @Nullable String alert, @Nullable MandateLimitsForm limits) {
  public static CheckoutScreen of(CheckoutPageFacts state) {
    return new CheckoutScreen(
        state,
        alert(state),
        state.limits() == null
            ? null
            : MandateLimitsForm.of(state.limits(), state.quote().currency()));
  }

  /** It has an invoice that is owed, so the code is fixed. */
  public boolean isPlaced() {
    return state.owed() != null;
  }

  public boolean asksWhoBuys() {
    return state.isGuest();
  }

  public boolean takesCodes() {
    return state.session().allowPromotionCodes() && !isPlaced();
  }

  public String brief(long atoms) {
    return new AmountFormat(state.quote().currency()).brief(atoms);
  }

  public String due() {
    return Wording.amount(state.quote().currency(), state.quote().dueAtom());
  }

  /** The limits of an order that has been placed, if it has any. */
  public @Nullable TypedLimits placedLimits() {
    return state.owed() == null ? null : state.owed().limits();
  }

  /** About the limits that the page suggests, or that the customer has chosen. */
  public @Nullable String limitsWarning() {
    return state.limits() == null ? null : state.quote().warningOf(state.limits());
  }

  public boolean prefersNewCard() {
    return state.owed() != null
        && (state.owed().failure() == null || state.owed().failure().needsOtherMethod());
  }

  public String button() {
    CheckoutQuote quote = state.quote();
    if (quote.trialDays() > 0 && quote.dueAtom() <= 0) {
      return "Start free trial";
    }
    if (quote.dueAtom() <= 0) {
      return quote.renewal() == null ? "Complete order" : "Subscribe";
    }
    // Credit may have reached the customer since their first attempt.
    long atoms = state.owed() == null ? quote.dueAtom() : state.owed().chargedAtom();
    return (quote.renewal() == null ? "Pay " : "Subscribe and pay ")
        + (atoms == 0 ? "from your balance" : Wording.amount(quote.currency(), atoms));
  }

  private static @Nullable String alert(CheckoutPageFacts state) {
    PaymentFailure failure = state.owed() == null ? null : state.owed().failure();
    if (state.orderFailure() != null && (failure == null || !failure.needsOtherLimits())) {
      return sentence(state.orderFailure());
    }
    if (state.fallback() != null) {
      return state.fallback().inWords();
    }
    return failure == null ? null : failure.reasonAndStep();
  }

  private static String sentence(OrderFailure failure) {
    return switch (failure) {
      case TRIAL_USED ->
          "That card cannot be given a free trial, so the first payment would be today. Nothing was charged.";
      case CODE_LOST ->
          "The promotion code can no longer be used, so the total has changed. Nothing was charged.";
      case AMOUNT_CHANGED ->
          "The total has changed since this page was made. Check it and try again. Nothing was charged.";
      case REFUSED ->
          "The order could not be placed, and nothing was charged. If this happens again, please contact us.";
    };
  }
}
