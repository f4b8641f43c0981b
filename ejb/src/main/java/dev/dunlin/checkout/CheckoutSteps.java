package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;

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
import dev.dunlin.hosted.SpendingLimits;
import dev.dunlin.hosted.TypedLimits;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.hosted.Visitors;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.restore.RequestKey;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of a customer's checkout, each within one transaction. */
@ApplicationScoped
public class CheckoutSteps {
  /** Rolls back an order that would not cost what the customer was shown. */
  static final class TermsChanged extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final transient CheckoutQuote quote;

    TermsChanged(CheckoutQuote quote) {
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
  @Inject SpendingLimits limits;
  @Inject PaymentAllocator allocator;
  @Inject MandateService mandates;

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
        owed.map(invoice -> facts(invoice, link)).orElse(null),
        (view.status() == CheckoutStatus.COMPLETED ? invoice(session) : owed)
            .flatMap(limits::fallbackOf)
            .orElse(null),
        options(session),
        view.customerId() == null
            ? new Party(null, view.customerEmail(), null, null)
            : entities.referred(Customer.class, view.customerId()).asBuyer(),
        request.customerId() == null,
        isForSale(session),
        session.isAgreed(),
        Optional.ofNullable(request.mandate())
            .map(suggested -> suggested.after(session.limits(), account.now()).limits())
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

  /** Refuses a form that is out of date, as one that has been submitted before is. */
  Optional<CardSetupRedirect> submit(SignedLink link, CheckoutForm form) {
    CheckoutSession session = locks.lock(link.subjectId());
    if (!takesPayment(session) || !isForSale(session)) {
      return Optional.empty();
    }
    if (session.hasChangedSince(form.revision())) {
      throw PageErrors.outOfDate();
    }
    Long agreed = form.agreed();
    if (agreed != null && owed(session).filter(owed -> chargedAtom(owed) != agreed).isPresent()) {
      throw PageErrors.amountChanged();
    }
    CheckoutSessionView before = session.view();
    Optional<Invoice> owed = owed(session);
    if (owed.isEmpty() || form.email() != null) {
      identify(session, form);
    }
    owed.ifPresentOrElse(
        invoice -> changeLimits(session, invoice, form, admit(link).zone()),
        () -> limit(session, form));
    String customerId = requireNonNull(session.customerId());
    PaymentOptions options = options(session);
    if (session.quote().needsCard() && options.leadsToProcessor(form.card())) {
      session.agree();
      events.changedIfDifferent(EventType.CHECKOUT_SESSION_UPDATED, before, session.view());
      return CardSetupRedirect.to(options, customerId, terms(session));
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
  void buyWithSavedCard(CardSaved saved, CheckoutQuote.@Nullable Terms agreed) {
    CheckoutSession session = locks.lock(saved.subjectId());
    if (!takesPayment(session)) {
      return;
    }
    if (agreed != null && !agreed.equals(terms(session))) {
      session.requote(session.quote(), session.promotionCode(), OrderFailure.AMOUNT_CHANGED);
    } else if (session.isAgreed()) {
      buy(session, session.view(), saved.methodId());
    }
  }

  /** Ends the wait for a card whose order has been refused. */
  void markRefused(String id) {
    CheckoutSession session = locks.lock(id);
    session.requote(session.quote(), session.promotionCode(), OrderFailure.REFUSED);
  }

  /** Refuses a page that still has the field when the order has been placed. */
  CheckoutSession takingCodes(String id) {
    CheckoutSession session = entities.get(CheckoutSession.class, id);
    if (session.status() != CheckoutStatus.OPEN || owed(session).isPresent()) {
      throw PageErrors.outOfDate();
    }
    return session;
  }

  /** Does nothing once the order has been placed or given up. */
  void requote(String id, CheckoutQuote quote, @Nullable String code, @Nullable OrderFailure why) {
    CheckoutSession session = locks.lock(id);
    if (session.status() == CheckoutStatus.OPEN && owed(session).isEmpty()) {
      CheckoutSessionView before = session.view();
      session.requote(quote, orders.asDefined(code), why);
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
    // A restore opens a paid session again, and its customer still has the link.
    RequestKey.set(session.id(), "order");
    OrderPlacer.Placed placed =
        orders.place(
            request,
            entities.get(Customer.class, requireNonNull(session.customerId())),
            session.promotionCode(),
            session.limits());
    if (placed.quote().needsAgreementAfter(session.quote())) {
      throw new TermsChanged(placed.quote());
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

  private void limit(CheckoutSession session, CheckoutForm form) {
    SuggestedMandate suggested = session.request().mandate();
    if (suggested != null) {
      keep(
          session,
          suggested
              .after(session.limits(), account.now())
              .chosen(
                  new MandateLimitsForm(form.cap(), form.budget(), form.total()), session.quote()),
          form,
          null);
    }
  }

  /** Nobody is sent to enter a card for a payment that their limits would stop. */
  private void changeLimits(CheckoutSession session, Invoice owed, CheckoutForm form, ZoneId zone) {
    String mandateId = owed.collection().mandateId();
    if (mandateId != null && form.seen() != null) {
      MandateView mandate = mandates.get(mandateId);
      MandateLimits chosen =
          new TypedLimits(form.cap(), form.budget(), form.total(), form.until())
              .applyTo(
                  mandate,
                  form.seen(),
                  session.quote().leastLimitAtom(),
                  account.now().atZone(zone));
      keep(
          session,
          SuggestedMandate.requireOne(chosen),
          form,
          Objects.equals(chosen.expiresAt(), mandate.expiresAt())
              ? null
              : session.quote().warningOfLastDay(chosen, owed.period().end().atZone(zone)));
      mandates.setByCustomer(owed.customerId(), mandateId, chosen);
    }
    Optional<MandateBreach> breach = limits.stopping(owed);
    if (breach.isPresent()) {
      throw breach.get().refusal();
    }
  }

  private static void keep(
      CheckoutSession session,
      MandateLimits chosen,
      CheckoutForm form,
      @Nullable String ofLastDay) {
    String warning =
        Stream.of(session.quote().warningOf(chosen), ofLastDay)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" "));
    PageErrors.warnOnce(
        form.warned(),
        warning.isEmpty() ? null : warning,
        "Nothing was charged. Change the limits, or go on with them as they are.");
    session.limit(chosen);
  }

  private CheckoutPageFacts.OwedInvoice facts(Invoice owed, SignedLink link) {
    String mandateId = owed.collection().mandateId();
    return new CheckoutPageFacts.OwedInvoice(
        chargedAtom(owed),
        owed.collection().isInFlight()
            ? null
            : limits.failureOf(owed).orElse(PaymentFailure.of(null)),
        mandateId == null ? null : TypedLimits.of(mandates.get(mandateId), admit(link).zone()));
  }

  private long chargedAtom(Invoice owed) {
    return owed.due() - allocator.creditFor(owed);
  }

  private CheckoutQuote.Terms terms(CheckoutSession session) {
    CheckoutQuote quote = session.quote();
    return quote.terms(owed(session).map(this::chargedAtom).orElse(quote.dueAtom()));
  }

  /** An order that has been placed can still be paid. */
  private boolean isForSale(CheckoutSession session) {
    return session.status() != CheckoutStatus.OPEN
        || owed(session).isPresent()
        || orders.isForSale(session.request());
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
