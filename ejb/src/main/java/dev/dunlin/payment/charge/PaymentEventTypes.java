package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventType;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.processor.Outcome;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Which events tell of a change to a charge, and to its intent. */
final class PaymentEventTypes {
  private PaymentEventTypes() {}

  /** An answer that repeats the last one is no news. */
  static boolean isNews(ChargeView before, ChargeView after, boolean isFirstAnswer) {
    return isFirstAnswer
        || after.status() != before.status()
        || !Objects.equals(before.actionUrl(), after.actionUrl());
  }

  static List<EventType> ofCharge(ChargeView before, ChargeView after) {
    return before.status() == ChargeStatus.AUTHORIZED && after.status() == ChargeStatus.SUCCEEDED
        ? List.of(EventType.PAYMENT_CAPTURED, EventType.PAYMENT_SUCCEEDED)
        : chargeEvent(after).stream().toList();
  }

  /** An invoice that is simply paid has events enough of its own. */
  static Optional<EventType> ofIntent(PaymentIntentView intent, boolean isFirstAnswer) {
    return intent.invoiceId() != null && isFirstAnswer && intent.status() == IntentStatus.SUCCEEDED
        ? Optional.empty()
        : intentEvent(intent);
  }

  private static Optional<EventType> chargeEvent(ChargeView charge) {
    return switch (charge.status()) {
      case PENDING, REQUIRES_ACTION -> Optional.empty();
      case AUTHORIZED -> Optional.of(EventType.PAYMENT_AUTHORIZED);
      case SUCCEEDED -> Optional.of(EventType.PAYMENT_SUCCEEDED);
      case FAILED ->
          Optional.of(
              switch (requireNonNull(charge.failureCode())) {
                case Outcome.CANCELLED -> EventType.PAYMENT_CANCELLED;
                case Charge.ACTION_EXPIRED, Charge.AUTHORIZATION_EXPIRED ->
                    EventType.PAYMENT_EXPIRED;
                default -> EventType.PAYMENT_FAILED;
              });
    };
  }

  private static Optional<EventType> intentEvent(PaymentIntentView intent) {
    return Optional.ofNullable(
        switch (intent.status()) {
          case PROCESSING -> EventType.PAYMENT_INTENT_PROCESSING;
          case REQUIRES_ACTION -> EventType.PAYMENT_INTENT_REQUIRES_ACTION;
          case REQUIRES_CAPTURE -> EventType.PAYMENT_INTENT_AMOUNT_CAPTURABLE_UPDATED;
          case SUCCEEDED -> EventType.PAYMENT_INTENT_SUCCEEDED;
          case CANCELLED -> EventType.PAYMENT_INTENT_CANCELED;
          case REQUIRES_PAYMENT_METHOD ->
              Outcome.CANCELLED.equals(intent.failureCode())
                  ? null
                  : EventType.PAYMENT_INTENT_PAYMENT_FAILED;
        });
  }
}
