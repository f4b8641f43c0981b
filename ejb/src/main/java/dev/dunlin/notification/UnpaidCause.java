package dev.dunlin.notification;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.processor.Outcome;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why a charge failed, and what the customer can do about it. Processors have many more codes than
 * a customer has ways to act, so codes that call for the same step share a cause.
 */
public enum UnpaidCause {
  NO_METHOD(
      Remedy.OTHER_METHOD,
      "There is no payment method that we can charge.",
      "Add a payment method.",
      PaymentErrors.NO_PAYMENT_METHOD),
  NO_FUNDS(
      Remedy.OTHER_METHOD,
      "The payment was declined for lack of funds.",
      "Add funds to the account, or pay another way.",
      "insufficient_funds"),
  EXPIRED_CARD(
      Remedy.OTHER_METHOD, "The card has expired.", "Pay with a new card.", "expired_card"),
  WRONG_DETAILS(
      Remedy.OTHER_METHOD,
      "The bank did not accept the card's details.",
      "Enter the card again, or pay another way.",
      "incorrect_number",
      "invalid_number",
      "incorrect_cvc",
      "invalid_cvc",
      "incorrect_zip",
      "incorrect_address",
      "invalid_expiry_month",
      "invalid_expiry_year"),
  METHOD_GONE(
      Remedy.OTHER_METHOD,
      "The saved payment method can no longer be used.",
      "Add a new payment method.",
      "payment_method_detached",
      "account_closed",
      "no_account",
      "invalid_account",
      "new_account_information_available"),
  PERMISSION_WITHDRAWN(
      Remedy.OTHER_METHOD,
      "The bank has been told to stop these payments.",
      "Allow them at your bank, or pay another way.",
      "revocation_of_authorization",
      "revocation_of_all_authorizations",
      "stop_payment_order",
      "debit_not_authorized"),
  BANK_LIMIT(
      Remedy.OTHER_METHOD,
      "The payment is over a limit that the bank has set.",
      "Ask your bank to allow it, or pay another way.",
      "card_velocity_exceeded",
      "withdrawal_count_limit_exceeded",
      "invalid_amount"),
  WRONG_KIND(
      Remedy.OTHER_METHOD,
      "That payment method cannot be used for this kind of purchase.",
      "Pay another way.",
      "card_not_supported",
      "transaction_not_allowed"),
  WRONG_CURRENCY(
      Remedy.OTHER_METHOD,
      "The payment could not be made in this currency.",
      "Pay another way, or contact us.",
      "currency_not_supported"),
  TOO_LARGE(
      Remedy.CONTACT,
      "The amount is too large for our payment provider.",
      "Contact us to agree on another way to pay.",
      "amount_too_large"),
  NOT_CONFIRMED(
      Remedy.TRY_AGAIN,
      "The bank asked for a confirmation, and did not get one.",
      "Pay again, and confirm the payment when your bank asks.",
      Charge.ACTION_EXPIRED,
      "authentication_required",
      "authentication_not_handled",
      "payment_intent_authentication_failure"),
  TECHNICAL(
      Remedy.TRY_AGAIN,
      "A technical fault stopped the payment. It was not declined.",
      "Try again with the same payment method.",
      "not_found",
      "processing_error",
      "issuer_not_available",
      "reenter_transaction",
      "try_again_later"),
  NOT_COMPLETED(
      Remedy.TRY_AGAIN,
      "The payment was not completed.",
      "Try again, or pay another way.",
      "",
      Outcome.CANCELLED,
      Charge.AUTHORIZATION_EXPIRED),
  CHARGE_LIMIT(
      Remedy.CHANGE_LIMITS,
      "The amount is beyond your spending limit for one charge.",
      "Raise that limit. Another card would not help.",
      MandateBreach.CHARGE_AMOUNT_EXCEEDS_CAP.code()),
  PERIOD_LIMIT(
      Remedy.CHANGE_LIMITS,
      "The amount is beyond your spending limit for one billing period.",
      "Raise that limit. Another card would not help.",
      MandateBreach.BUDGET_EXCEEDED.code()),
  TOTAL_LIMIT(
      Remedy.CHANGE_LIMITS,
      "The amount is beyond your spending limit for all charges together.",
      "Raise that limit. Another card would not help.",
      MandateBreach.ALLOWANCE_DEPLETED.code()),
  PERMISSION_EXPIRED(
      Remedy.CHANGE_LIMITS,
      "Your permission to charge this subscription has expired.",
      "Set a later last day in your spending limits. Another card would not help.",
      MandateBreach.ALLOWANCE_EXPIRED.code()),
  /** No code says so: the limits have changed since the attempt, or a new period has begun. */
  LIMIT_LIFTED(
      Remedy.TRY_AGAIN,
      "Your spending limits stopped an earlier attempt, but allow this payment now.",
      "You can pay it with the same payment method."),
  /** Also a card that is thought lost or stolen, since the reader may be who took it. */
  DECLINED(
      Remedy.OTHER_METHOD, "The payment was declined.", "Ask your bank why, or pay another way.");

  /** The kind of step that mends a failure, which decides what a page or an email offers. */
  public enum Remedy {
    OTHER_METHOD,
    TRY_AGAIN,
    CHANGE_LIMITS,
    CONTACT
  }

  private final Remedy remedy;
  private final String reason;
  private final String step;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> codes;

  UnpaidCause(Remedy remedy, String reason, String step, String... codes) {
    this.remedy = remedy;
    this.reason = reason;
    this.step = step;
    this.codes = Set.of(codes);
  }

  public static UnpaidCause of(@Nullable String failureCode) {
    String code = requireNonNullElse(failureCode, "");
    return Arrays.stream(values())
        .filter(cause -> cause.codes.contains(code))
        .findFirst()
        .orElse(DECLINED);
  }

  public Remedy remedy() {
    return remedy;
  }

  public String reason() {
    return reason;
  }

  public String step() {
    return step;
  }
}
