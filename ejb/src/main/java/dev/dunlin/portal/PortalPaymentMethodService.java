package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.dunning.InvoiceRecovery;
import dev.dunlin.hosted.CardEntry;
import dev.dunlin.hosted.CardSetupRedirect;
import dev.dunlin.hosted.PaymentConfirmation;
import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.payment.method.CardSetups;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.change.SubscriptionSettings;
import dev.dunlin.subscription.change.SubscriptionUpdateService;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a customer a new default method, and charges their failed invoices to it. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalPaymentMethodService {
  /** The form. */
  public record CardForm(@Nullable String card) {}

  @Inject AccountEntities entities;
  @Inject Binder binder;
  @Inject PortalSessionService sessions;
  @Inject CardEntry cards;
  @Inject PaymentConfirmation confirmations;
  @Inject InvoiceLinks links;
  @Inject CardSetups setups;
  @Inject InvoiceRecovery recovery;
  @Inject SubscriptionQueries subscriptions;
  @Inject SubscriptionUpdateService updater;

  public Arrears arrears(Visitor visitor) {
    List<Invoice> owed = recovery.owedBy(visitor.customer());
    return new Arrears(
        owed.stream().map(invoice -> debt(invoice, visitor)).toList(),
        sum(payable(owed)),
        cards.options(visitor.customer(), null),
        setups.isExpected(visitor.link()));
  }

  /** A dunning email's link does nothing once nothing is left to pay, as after a second click. */
  public Optional<CardSetupRedirect> update(Visitor visitor, CardForm form) {
    sessions.require(visitor, PortalFeature.PAYMENT_METHOD);
    String customerId = entities.lock(Customer.class, visitor.customer(), null).id();
    List<Invoice> payable = payable(recovery.owedBy(customerId));
    PaymentOptions options = cards.options(customerId, null).withoutSaved();
    if (options.isEmpty()
        || (payable.isEmpty() && visitor.link().kind() == LinkKind.PAYMENT_METHOD)) {
      return Optional.empty();
    }
    recovery.promise(customerId, payable);
    if (options.leadsToProcessor(form.card())) {
      return CardSetupRedirect.to(options, customerId);
    }
    String methodId = cards.methodFor(customerId, options, form.card());
    moveSubscriptions(
        new CardSaved(visitor.link().kind(), visitor.link().subjectId(), customerId, methodId),
        Dispatch.INLINE);
    return Optional.empty();
  }

  /** The processor's event has brought the card, so nobody waits for an answer. */
  public void afterSaving(@Observes CardSaved saved) {
    moveSubscriptions(saved, Dispatch.QUEUED);
  }

  /** A subscription with a method of its own would otherwise go on with the old one. */
  private void moveSubscriptions(CardSaved saved, Dispatch dispatch) {
    if (saved.page() != LinkKind.PORTAL) {
      return;
    }
    Input change =
        new Input(Json.object(null).put("default_payment_method_id", saved.methodId()), false);
    Where running =
        new Where()
            .is("customer_id", saved.customerId())
            .and("status not in ('CANCELLED', 'INCOMPLETE_EXPIRED')");
    entities.list(Subscription.class, running).stream()
        .map(subscription -> subscriptions.get(subscription.id()))
        .filter(
            view -> view.defaultPaymentMethodId() != null && !AllowedActions.isChargingChange(view))
        .forEach(
            view ->
                updater.update(
                    view.id(), binder.patch(change, SubscriptionSettings.class), dispatch));
  }

  private static List<Invoice> payable(List<Invoice> owed) {
    return owed.stream().filter(invoice -> !invoice.collection().isInFlight()).toList();
  }

  private static Map<CurrencyCode, Long> sum(List<Invoice> invoices) {
    Map<CurrencyCode, Long> byCurrency = new LinkedHashMap<>();
    invoices.forEach(
        invoice -> byCurrency.merge(invoice.currency(), invoice.due(), Math::addExact));
    return byCurrency;
  }

  private Arrears.Debt debt(Invoice invoice, Visitor visitor) {
    return new Arrears.Debt(
        invoice.view(),
        invoice.due(),
        confirmations.stage(invoice),
        links.within(visitor.link(), invoice.id()));
  }
}
