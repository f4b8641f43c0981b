package dev.dunlin.checkout;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends a session's events, and those of its charges and refunds, to its {@code webhook_url}. */
@ApplicationScoped
public class CheckoutWebhooks {
  @Inject AccountEntities entities;
  @Inject PaymentEndpoints endpoints;

  void route(@Observes EventsLogged logged) {
    Map<String, List<EventsLogged.EventRef>> byOwner = new HashMap<>();
    for (EventsLogged.EventRef event : logged.events()) {
      owner(event.view())
          .ifPresent(id -> byOwner.computeIfAbsent(id, first -> new ArrayList<>()).add(event));
    }
    if (!byOwner.isEmpty()) {
      endpoints.queue(byOwner);
    }
  }

  /** A charge's invoice has been loaded to follow it, so renewals cost no query. */
  private Optional<String> owner(@Nullable Object view) {
    if (view instanceof CheckoutSessionView session) {
      return Optional.of(session.id()).filter(id -> session.webhookUrl() != null);
    }
    String invoiceId =
        view instanceof ChargeView charge
            ? charge.invoiceId()
            : view instanceof RefundView refund ? refund.invoiceId() : null;
    return Optional.ofNullable(invoiceId)
        .filter(id -> CheckoutCloser.mayBeOfCheckout(entities.referred(Invoice.class, id)));
  }
}
