package dev.dunlin.notification;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.PaymentErrors;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Amounts, dates and declines as a customer reads them. */
public final class Wording {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  private Wording() {}

  public static String amount(CurrencyCode currency, long atoms) {
    return new AmountFormat(currency).full(atoms);
  }

  public static String date(Instant time, ZoneId zone) {
    return DATE.format(time.atZone(zone));
  }

  /** It never says that a card is thought lost or stolen, since the reader may be who took it. */
  public static String failure(@Nullable String code) {
    return switch (requireNonNullElse(code, "")) {
      case PaymentErrors.NO_PAYMENT_METHOD -> "There is no payment method that we can charge.";
      case "insufficient_funds" -> "The payment was declined for lack of funds.";
      case "expired_card" -> "The card has expired.";
      case "authentication_required", "authentication_expired" ->
          "The bank asked for a confirmation, and did not get one.";
      case "charge_amount_exceeds_cap", "budget_exceeded", "allowance_depleted" ->
          "The amount is beyond your spending limit.";
      case "allowance_expired" -> "Your permission to charge this subscription has expired.";
      case "" -> "The payment was not completed.";
      default -> "The payment was declined.";
    };
  }
}
