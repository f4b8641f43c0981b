package dev.dunlin.payment.charge;

import dev.dunlin.event.EventLog;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Moves an intent along with its charge, and records the events of both. */
@ApplicationScoped
public class PaymentEvents {
  @Inject AccountEntities entities;
  @Inject EventLog events;

  ChargeView chargeChanged(ChargeView before, ChargeView after, boolean isFirstAnswer) {
    if (!PaymentEventTypes.isNews(before, after, isFirstAnswer)) {
      return after;
    }
    PaymentEventTypes.ofCharge(before, after).forEach(type -> events.changed(type, before, after));
    if (!before.surplus() && !after.surplus()) {
      followIntent(after, isFirstAnswer);
    }
    return after;
  }

  void followIntent(ChargeView after, boolean isFirstAnswer) {
    PaymentIntent intent = entities.referred(PaymentIntent.class, after.paymentIntentId());
    PaymentIntentView was = intent.view();
    intent.follow(after);
    PaymentEventTypes.ofIntent(intent.view(), isFirstAnswer)
        .ifPresent(type -> events.changed(type, was, intent.view()));
  }
}
