package dev.dunlin.subscription.change;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.mandate.MandateChanged;
import dev.dunlin.mandate.MandateEnforcer;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a subscription and its mandate in step. */
@ApplicationScoped
public class SubscriptionMandates {
  @Inject AccountEntities entities;
  @Inject MandateEnforcer mandateEnforcer;
  @Inject InvoiceQueries invoices;
  @Inject EventLog events;

  public void attach(Subscription subscription, String mandateId) {
    BillingCalendar calendar = subscription.cycle().calendar();
    mandateEnforcer.attach(
        mandateId,
        subscription.customerId(),
        subscription.id(),
        subscription.currency(),
        new BillingCalendar(subscription.startAt(), calendar.zone(), calendar.interval()),
        subscription.chargeNonce());
    subscription.limitBy(mandateId);
  }

  /** One can be added, and then holds for what is owed already. Taking it off would be a raise. */
  void change(Subscription subscription, @Nullable String wanted) {
    String current = subscription.terms().mandateId();
    if (current != null && !current.equals(wanted)) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "customer_consent_required",
          "mandate_id cannot be removed or replaced. The customer can change its limits on the portal.",
          "mandate_id");
    }
    if (current == null && wanted != null) {
      attach(subscription, wanted);
      invoices
          .payableOfSubscription(subscription.id())
          .forEach(invoice -> invoice.collection().limitBy(wanted));
    }
  }

  void useNonce(Subscription subscription) {
    subscription.useNonce();
    String mandateId = subscription.terms().mandateId();
    if (mandateId != null) {
      mandateEnforcer.showNonce(mandateId, subscription.chargeNonce());
    }
  }

  void announce(@Observes MandateChanged changed) {
    String subscriptionId = changed.mandate().subscriptionId();
    if (subscriptionId != null) {
      SubscriptionView view = entities.referred(Subscription.class, subscriptionId).view();
      events.changed(
          EventType.SUBSCRIPTION_CAP_UPDATED,
          view,
          view,
          Map.of("mandate", changed.mandate(), "previous_limits", changed.before()));
    }
  }
}
