package dev.dunlin.processor.stripe;

import com.stripe.model.PaymentIntent;
import com.stripe.model.StripeError;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.processor.Outcome;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the outcome of a charge from its PaymentIntent. */
final class IntentOutcomes {
  /** Marks an intent that only takes up the key of a cancelled charge. */
  static final String WITHDRAWN = "dunlin_withdrawn";

  private static final String AUTHENTICATION_REQUIRED = "authentication_required";
  private static final Set<String> HARD_DECLINES =
      Set.of(
          "expired_card",
          "highest_risk_level",
          "incorrect_number",
          "lost_card",
          "pickup_card",
          "revocation_of_all_authorizations",
          "revocation_of_authorization",
          "stolen_card",
          "transaction_not_allowed");

  private IntentOutcomes() {}

  static Outcome of(PaymentIntent intent, CurrencyCode currency) {
    String id = intent.getId();
    if (id == null || intent.getStatus() == null) {
      return new Outcome.Unknown("Stripe's payment cannot be read");
    }
    if (isWithdrawn(intent)) {
      return new Outcome.Failed(id, Outcome.CANCELLED, false);
    }
    Long received = intent.getAmountReceived();
    return switch (intent.getStatus()) {
      case "succeeded" ->
          new Outcome.Succeeded(
              id, received == null ? null : StripeAmounts.toAtoms(received, currency));
      case "requires_capture" -> new Outcome.Authorized(id);
      case "processing" -> new Outcome.Pending(id, null);
      // Its URL holds the intent's client secret, so it stays out of the charge and its events.
      case "requires_action" -> new Outcome.RequiresAction(id, null);
      case "canceled" -> new Outcome.Failed(id, Outcome.CANCELLED, false);
      default ->
          isDeclined(intent)
              ? ofDecline(id, intent.getLastPaymentError())
              : new Outcome.Unknown("Stripe has the payment, but has not tried it");
    };
  }

  static Outcome ofDecline(@Nullable String intentId, StripeError error) {
    String code =
        StripeFailure.word(error.getDeclineCode(), StripeFailure.word(error.getCode(), "declined"));
    if (intentId != null && asksForAuthentication(error)) {
      return new Outcome.RequiresAction(intentId, null);
    }
    return new Outcome.Failed(
        intentId,
        code,
        HARD_DECLINES.contains(code)
            || asksForAuthentication(error)
            || "do_not_try_again".equals(error.getAdviceCode()));
  }

  /** The bank has refused it off session, and wants the customer to confirm it. */
  static boolean awaitsAuthentication(PaymentIntent intent) {
    return isDeclined(intent) && asksForAuthentication(intent.getLastPaymentError());
  }

  private static boolean isWithdrawn(PaymentIntent intent) {
    return StripeApi.tag(intent.getMetadata(), WITHDRAWN) != null;
  }

  private static boolean isDeclined(PaymentIntent intent) {
    return "requires_payment_method".equals(intent.getStatus())
        && intent.getLastPaymentError() != null;
  }

  private static boolean asksForAuthentication(StripeError error) {
    return AUTHENTICATION_REQUIRED.equals(error.getCode())
        || AUTHENTICATION_REQUIRED.equals(error.getDeclineCode());
  }
}
