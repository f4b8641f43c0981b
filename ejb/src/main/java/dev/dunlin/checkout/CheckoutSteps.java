package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.customer.PickedMethod;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.hosted.CardEntry;
import dev.dunlin.hosted.CardSetupRedirect;
import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.PaymentConfirmation;
import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.hosted.Visitors;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps of a customer's checkout, each within one transaction. */
@ApplicationScoped
public class CheckoutSteps {
  /** Rolls back an order that would cost more than the customer was shown. */
  static final class Dearer extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final transient CheckoutQuote quote;

    Dearer(CheckoutQuote quote) {
      super(null, null, false, false);
      this.quote = quote;
    }
  }

  @Inject AccountEntities entities;
  @Inject SessionLocks locks;
  @Inject CurrentAccount account;
  @Inject Binder binder;
  @Inject Visitors visitors;
  @Inject CustomerService customers;
  @Inject CardEntry cards;
  @Inject PaymentConfirmation confirmations;
  @Inject OrderPlacer orders;
  @Inject InvoicePaymentService payer;
  @Inject InvoiceCloser closer;
  @Inject InvoiceLinks invoiceLinks;
  @Inject SubscriptionQueries subscriptions;
  @Inject PaymentEndpoints webhooks;
  @Inject CheckoutCloser sessionCloser;
  @Inject EventLog events;

  public Visitor admit(SignedLink link) {
    return visitors.admit(link, entities.get(CheckoutSession.class, link.subjectId()).customerId());
  }

  public CheckoutPageFacts state(SignedLink link) {
    CheckoutSession session = entities.get(CheckoutSession.class, link.subjectId());
    CheckoutSessionView view = session.view();
    NewCheckoutSession request = session.request();
    Optional<Invoice> owed = owed(session);
    return new CheckoutPageFacts(
        view,
        session.statusAt(account.now()),
        session.quote(),
        session.revision(),
        stage(session),
        session.orderFailure(),
        owed.map(Invoice::collection)
            .map(
                collection ->
                    new CheckoutPageFacts.OwedInvoice(
                        collection.isInFlight(), collection.lastFailureCode()))
            .orElse(null),
        options(session),
        view.customerId() == null
            ? new Party(null, view.customerEmail(), null, null)
            : entities.referred(Customer.class, view.customerId()).asBuyer(),
        request.customerId() == null,
        session.isAgreed() || stage(session) == PaymentStage.AWAITS_CONFIRMATION,
        Optional.ofNullable(request.mandate())
            .map(suggested -> requireNonNullElse(session.limits(), suggested.limits()))
            .orElse(null),
        view.status() == CheckoutStatus.COMPLETED
            ? invoiceLinks.within(link, requireNonNull(view.invoiceId()))
            : null);
  }

  public void cancel(SignedLink link) {
    CheckoutSession session = locks.lock(link.subjectId());
    if (session.statusAt(account.now()) == CheckoutStatus.OPEN) {
      sessionCloser.giveUp(session, CheckoutStatus.CANCELLED, Dispatch.INLINE);
    }
  }

  /** Does nothing for a form that has been submitted before. */
  Optional<CardSetupRedirect> submit(SignedLink link, CheckoutForm form) {
    CheckoutSession session = locks.lock(link.subjectId());
    if (!takesPayment(session) || session.hasChangedSince(form.revision())) {
      return Optional.empty();
    }
    CheckoutSessionView before = session.view();
    if (owed(session).isEmpty()) {
      identify(session, form);
      limit(session, form);
    }
    String customerId = requireNonNull(session.customerId());
    PaymentOptions options = options(session);
    if (session.quote().needsCard() && options.leadsToProcessor(form.card())) {
      session.agree();
      events.changedIfDifferent(EventType.CHECKOUT_SESSION_UPDATED, before, session.view());
      return CardSetupRedirect.to(options, customerId);
    }
    buy(
        session,
        before,
        session.quote().needsCard()
            ? cards.methodFor(link, customerId, options, form.card())
            : null);
    return Optional.empty();
  }

  /** A card that is saved after the session has ended or changed pays for nothing. */
  void buyWithSavedCard(CardSaved saved) {
    CheckoutSession session = locks.lock(saved.subjectId());
    if (takesPayment(session) && session.isAgreed()) {
      buy(session, session.view(), saved.methodId());
    }
  }

  /** Does nothing once the order has been placed or given up. */
  void requote(String id, CheckoutQuote quote, @Nullable String code, @Nullable OrderFailure why) {
    CheckoutSession session = locks.lock(id);
    if (session.status() == CheckoutStatus.OPEN && owed(session).isEmpty()) {
      CheckoutSessionView before = session.view();
      session.requote(quote, code, why);
      events.changedIfDifferent(EventType.CHECKOUT_SESSION_UPDATED, before, session.view());
    }
  }

  private void buy(CheckoutSession session, CheckoutSessionView before, @Nullable String methodId) {
    Optional<Invoice> owed = owed(session);
    OrderPlacer.Placed placed =
        owed.map(invoice -> new OrderPlacer.Placed(invoice, session.quote()))
            .orElseGet(() -> PickedMethod.during(methodId, () -> place(session)));
    Invoice invoice = placed.invoice();
    if (owed.isPresent() || (invoice.subscriptionId() == null && invoice.due() > 0)) {
      payer.pay(invoice.id(), new InvoicePaymentService.Payment(null, methodId));
    }
    if (methodId != null) {
      cards.noteIfUntried(methodId, invoice);
    }
    session.attempted(invoice.view(), placed.quote());
    events.changedIfDifferent(EventType.CHECKOUT_SESSION_UPDATED, before, session.view());
    if (invoice.status() == InvoiceStatus.PAID && session.status() == CheckoutStatus.OPEN) {
      sessionCloser.complete(session);
    }
  }

  private OrderPlacer.Placed place(CheckoutSession session) {
    // An earlier attempt's invoice is still open if its subscription has been cancelled.
    invoice(session)
        .filter(earlier -> earlier.status().isOutstanding())
        .ifPresent(earlier -> closer.markVoid(earlier, Dispatch.INLINE));
    NewCheckoutSession request = session.request();
    OrderPlacer.Placed placed =
        orders.place(
            request,
            entities.get(Customer.class, requireNonNull(session.customerId())),
            session.promotionCode(),
            session.limits());
    if (placed.quote().isDearerThan(session.quote())) {
      throw new Dearer(placed.quote());
    }
    Optional.ofNullable(request.webhookUrl())
        .ifPresent(url -> webhooks.attach(placed.invoice().id(), url));
    return placed;
  }

  /** A stranger always becomes a new customer: knowing an address proves nothing. */
  private void identify(CheckoutSession session, CheckoutForm form) {
    if (session.request().customerId() != null) {
      return;
    }
    if (form.email() == null || form.email().isBlank()) {
      throw PageErrors.field("email", "Enter your email address.");
    }
    Input details =
        new Input(Json.object(null).put("email", form.email()).put("name", form.name()), false);
    String known = session.customerId();
    CustomerView customer =
        known == null
            ? customers.create(binder.bind(details, CustomerDetails.class))
            : customers.update(known, binder.patch(details, CustomerDetails.class));
    session.boughtBy(customer.id(), customer.email());
  }

  private static void limit(CheckoutSession session, CheckoutForm form) {
    SuggestedMandate suggested = session.request().mandate();
    if (suggested != null) {
      session.limit(
          suggested.chosen(
              new MandateLimitsForm(form.cap(), form.budget(), form.total()), session.quote()));
    }
  }

  private PaymentOptions options(CheckoutSession session) {
    return cards.options(
        session.customerId(),
        session.request().processorId(),
        owed(session).orElse(null),
        session.id());
  }

  private boolean takesPayment(CheckoutSession session) {
    return session.statusAt(account.now()) == CheckoutStatus.OPEN && stage(session).takesPayment();
  }

  private PaymentStage stage(CheckoutSession session) {
    return invoice(session)
        .filter(invoice -> invoice.collection().isInFlight())
        .map(confirmations::stage)
        .orElse(PaymentStage.UNPAID);
  }

  /** The invoice of an earlier attempt, which another card can still pay. */
  private Optional<Invoice> owed(CheckoutSession session) {
    return invoice(session)
        .filter(
            invoice ->
                invoice.due() > 0
                    && (invoice.subscriptionId() == null
                        || subscriptions.isRunning(invoice.subscriptionId())));
  }

  private Optional<Invoice> invoice(CheckoutSession session) {
    return Optional.ofNullable(session.invoiceId()).map(id -> entities.referred(Invoice.class, id));
  }
}
