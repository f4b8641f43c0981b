package dev.dunlin.payment.webhook;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends the events of a one-time payment to its {@code webhook_url}. Invoices cost it no query. */
@ApplicationScoped
public class PaymentWebhooks {
  @Inject PaymentEndpoints endpoints;

  void route(@Observes EventsLogged logged) {
    Map<String, List<EventsLogged.EventRef>> byPayment = new HashMap<>();
    for (EventsLogged.EventRef event : logged.events()) {
      String payment = oneTimePayment(event.view());
      if (payment != null) {
        byPayment.computeIfAbsent(payment, first -> new ArrayList<>()).add(event);
      }
    }
    if (!byPayment.isEmpty()) {
      endpoints.queue(byPayment);
    }
  }

  private static @Nullable String oneTimePayment(@Nullable Object view) {
    if (view instanceof PaymentIntentView intent && intent.invoiceId() == null) {
      return intent.id();
    }
    if (view instanceof ChargeView charge && charge.invoiceId() == null) {
      return charge.paymentIntentId();
    }
    return view instanceof RefundView refund && refund.invoiceId() == null
        ? refund.paymentIntentId()
        : null;
  }
}
