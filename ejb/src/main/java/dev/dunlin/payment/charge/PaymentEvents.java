package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.Optional;

/** Moves an intent along with its charge, and records the events of both. */
@ApplicationScoped
public class PaymentEvents {
  @Inject AccountEntities entities;
  @Inject EventLog events;

  ChargeView chargeChanged(ChargeView before, ChargeView after, boolean isFirstAnswer) {
    if (after.status() == before.status()
        && !isFirstAnswer
        && Objects.equals(before.actionUrl(), after.actionUrl())) {
      return after;
    }
    if (before.status() == ChargeStatus.AUTHORIZED && after.status() == ChargeStatus.SUCCEEDED) {
      events.changed(EventType.PAYMENT_CAPTURED, before, after);
    }
    chargeEvent(after).ifPresent(type -> events.changed(type, before, after));
    if (!after.surplus()) {
      followIntent(after, isFirstAnswer);
    }
    return after;
  }

  void followIntent(ChargeView after, boolean isFirstAnswer) {
    PaymentIntent intent = entities.referred(PaymentIntent.class, after.paymentIntentId());
    PaymentIntentView was = intent.view();
    intent.follow(after);
    if (after.invoiceId() == null
        && ChargeExchange.AUTHORIZATION_EXPIRED.equals(after.failureCode())) {
      intent.cancel();
    }
    // An invoice that is simply paid has events enough of its own.
    if (after.invoiceId() == null || !isFirstAnswer || after.status() != ChargeStatus.SUCCEEDED) {
      intentEvent(intent.view()).ifPresent(type -> events.changed(type, was, intent.view()));
    }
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
                case ChargeExchange.ACTION_EXPIRED, ChargeExchange.AUTHORIZATION_EXPIRED ->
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
