package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.AttachedMethods;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.dunning.InvoiceRecovery;
import dev.dunlin.hosted.AgreedTerms;
import dev.dunlin.hosted.CardEntry;
import dev.dunlin.hosted.CardSetupRedirect;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.PaymentConfirmation;
import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.Restarts;
import dev.dunlin.hosted.SpendingLimits;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.CollectionState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.Fallbacks;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.method.CardArriving;
import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.payment.method.CardSetups;
import dev.dunlin.payment.method.GivenMethods;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a customer's new method, and charges their failed invoices to it. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalPaymentMethodService {
  /**
   * The form.
   *
   * @param agreed the {@link Arrears#terms} that the page showed
   * @param restart what the page said that restarted billing would charge
   * @param cancelled how many subscriptions the page said were cancelled
   */
  public record CardForm(
      @Nullable String card,
      @Nullable String agreed,
      @Nullable Long restart,
      @Nullable Integer cancelled) {}

  /** What a page had named when it sent the customer to the processor. */
  record Terms(String charges, int cancelled, long restartAtom) {}

  @Inject AccountEntities entities;
  @Inject PortalSessionService sessions;
  @Inject CardEntry cards;
  @Inject PaymentConfirmation confirmations;
  @Inject InvoiceLinks links;
  @Inject CardSetups setups;
  @Inject InvoiceRecovery recovery;
  @Inject GivenMethods given;
  @Inject PaymentMethodService methods;
  @Inject SpendingLimits limits;
  @Inject PortalMandateService mandates;
  @Inject Restarts restarts;
  @Inject Fallbacks fallbacks;
  @Inject AgreedTerms agreedTerms;

  public Arrears arrears(Visitor visitor) {
    List<Invoice> owed = recovery.owedBy(visitor.customer());
    Customer customer = entities.referred(Customer.class, visitor.customer());
    AttachedMethods attached = methods.attachedOf(List.of(customer.id()));
    Map<String, Fallback> fallenBack = limits.fallbacksOf(owed);
    entities.all(
        PaymentIntent.class,
        owed.stream()
            .map(invoice -> invoice.collection().intentId())
            .filter(Objects::nonNull)
            .toList());
    return new Arrears(
        owed.stream()
            .map(
                invoice ->
                    debt(
                        invoice,
                        visitor,
                        fallenBack.get(invoice.id()),
                        retryLabel(invoice, customer, attached)))
            .toList(),
        sum(payable(owed)),
        sum(allowed(owed)),
        fromBalance(customer, allowed(owed)),
        cards.options(visitor.customer(), null),
        ownMethods(customer, attached),
        setups.isExpected(visitor.link()));
  }

  /** What other methods have paid in place of the one that was given last through this link. */
  public List<Fallback> paidInstead(Visitor visitor) {
    Customer customer = entities.referred(Customer.class, visitor.customer());
    String defaultId = customer.defaultPaymentMethodId();
    return methods
        .attachedOf(List.of(customer.id()))
        .lastGivenFor(customer, visitor.link().subjectId())
        .filter(method -> defaultId == null || method.id().compareTo(defaultId) > 0)
        .map(fallbacks::paidInsteadOf)
        .orElse(List.of());
  }

  /** What the customer owes beside their arrears. A new method is not charged for it. */
  public List<PortalOverview.LinkedInvoice> otherUnpaid(Visitor visitor) {
    Set<Invoice> arrears = Set.copyOf(recovery.owedBy(visitor.customer()));
    Where unpaid =
        new Where()
            .is("customer_id", visitor.customer())
            .and("status in ('OPEN', 'PAST_DUE', 'UNCOLLECTIBLE')");
    return entities.list(Invoice.class, unpaid).stream()
        .filter(invoice -> !arrears.contains(invoice))
        .map(
            invoice ->
                new PortalOverview.LinkedInvoice(
                    invoice.view(), links.within(visitor.link(), invoice.id())))
        .toList();
  }

  public List<Restarts.Cancelled> cancelled(Visitor visitor) {
    return cancelledOf(visitor.customer());
  }

  /** Hold no lock. */
  public List<Restarts.Restart> restartsAfterPaying(Visitor visitor) {
    return restartsOf(visitor.customer());
  }

  /** A dunning email's link does nothing once nothing is left to pay, as after a second click. */
  public Optional<CardSetupRedirect> update(Visitor visitor, CardForm form) {
    List<Restarts.Restart> restarted = restartsAfterPaying(visitor);
    sessions.require(visitor, PortalFeature.PAYMENT_METHOD);
    String customerId = entities.lock(Customer.class, visitor.customer(), null).id();
    List<Invoice> payable = allowed(recovery.owedBy(customerId));
    PaymentOptions options = cards.options(customerId, null).withoutSaved();
    if (options.isEmpty()) {
      return Optional.empty();
    }
    Arrears arrears = arrears(visitor);
    if (form.agreed() != null && !form.agreed().equals(arrears.terms())) {
      // After a double click, the first has charged it, and the second's answer is the one shown.
      throw arrears.isPayable()
          ? PageErrors.amountChanged()
          : PageErrors.conflict(
              "That amount is no longer waiting to be paid, so nothing more was charged.");
    }
    if (!payable.isEmpty()) {
      Restarts.requireNoMoreCancelled(form.cancelled(), cancelled(visitor));
    } else if (visitor.link().kind() == LinkKind.PAYMENT_METHOD) {
      return Optional.empty();
    }
    Restarts.requireNoMoreThan(form.restart(), restarted);
    recovery.promise(customerId, payable);
    if (options.leadsToProcessor(form.card())) {
      return CardSetupRedirect.to(
          options,
          customerId,
          payable.isEmpty() ? null : terms(customerId, payable, Restarts.total(restarted)));
    }
    use(
        customerId,
        cards.methodFor(visitor.link(), customerId, options, form.card()),
        Dispatch.INLINE);
    return Optional.empty();
  }

  /** A restart cannot be priced while the customer is locked, as they are when a card is saved. */
  public void beforeSaving(@Observes CardArriving card) {
    Terms agreed = isOwn(card.page()) ? agreedTerms.of(card.reference(), Terms.class) : null;
    if (agreed != null
        && entities.all(Customer.class, List.of(card.customerId())).stream()
            .anyMatch(customer -> !customer.isDeleted())
        && Restarts.total(restartsOf(card.customerId())) > agreed.restartAtom()) {
      agreedTerms.withdraw(card.reference());
    }
  }

  /** The processor's event has brought the card, so nobody waits for an answer. */
  public void afterSaving(@Observes CardSaved saved) {
    if (!isOwn(saved.page())) {
      return;
    }
    Terms agreed = agreedTerms.take(saved, Terms.class);
    if (agreed == null || stillHold(agreed, saved)) {
      use(saved.customerId(), saved.methodId(), Dispatch.QUEUED);
    } else {
      agreedTerms.markChanged(saved);
    }
  }

  private static boolean isOwn(LinkKind page) {
    return page == LinkKind.PORTAL || page == LinkKind.PAYMENT_METHOD;
  }

  private List<Restarts.Restart> restartsOf(String customerId) {
    return restarts.afterPaying(() -> allowed(recovery.owedBy(customerId)));
  }

  private boolean stillHold(Terms agreed, CardSaved saved) {
    List<Invoice> payable = allowed(recovery.owedBy(saved.customerId()));
    return payable.isEmpty()
        || (!agreedTerms.wereWithdrawn(saved)
            && agreed.equals(terms(saved.customerId(), payable, agreed.restartAtom())));
  }

  private Terms terms(String customerId, List<Invoice> payable, long restartAtom) {
    Customer customer = entities.referred(Customer.class, customerId);
    return new Terms(
        Arrears.terms(sum(payable), fromBalance(customer, payable)),
        cancelledOf(customerId).size(),
        restartAtom);
  }

  private List<Restarts.Cancelled> cancelledOf(String customerId) {
    return restarts.cancelledOf(customerId, recovery.owedBy(customerId));
  }

  /** With nothing left to charge, it has nothing to prove. */
  private void use(String customerId, String methodId, Dispatch dispatch) {
    List<Invoice> promised = recovery.payPromised(customerId, methodId, dispatch);
    if (promised.stream().allMatch(invoice -> invoice.status() == InvoiceStatus.PAID)) {
      given.acceptUnlessCharged(customerId, methodId, AccountEntity.ids(promised), dispatch);
    }
  }

  private Map<String, String> ownMethods(Customer customer, AttachedMethods attached) {
    Optional<PaymentMethod> usual = attached.choose(customer, null, List.of());
    Where withOwn =
        new Where()
            .is("customer_id", customer.id())
            .and("payment_method_id is not null")
            .and("status not in ('CANCELLED', 'INCOMPLETE_EXPIRED')");
    Map<String, String> labels = new LinkedHashMap<>();
    for (Subscription subscription : entities.list(Subscription.class, withOwn)) {
      Optional<PaymentMethod> charged =
          attached.choose(customer, subscription.terms().paymentMethodId(), List.of());
      if (!charged.equals(usual)) {
        charged.ifPresent(method -> labels.put(subscription.id(), method.label()));
      }
    }
    return labels;
  }

  private static @Nullable String retryLabel(
      Invoice invoice, Customer customer, AttachedMethods attached) {
    CollectionState collection = invoice.collection();
    return Optional.ofNullable(collection.dunning())
        .filter(state -> state.isRunning() && state.nextRetryAt() != null)
        .flatMap(
            state ->
                attached.choose(
                    customer, collection.preferredMethodId(), collection.declinedMethodIds()))
        .map(PaymentMethod::label)
        .orElse(null);
  }

  private static List<Invoice> payable(List<Invoice> owed) {
    return owed.stream().filter(invoice -> !invoice.collection().isInFlight()).toList();
  }

  private List<Invoice> allowed(List<Invoice> owed) {
    return payable(owed).stream().filter(invoice -> limits.stopping(invoice).isEmpty()).toList();
  }

  private static Map<CurrencyCode, Long> sum(List<Invoice> invoices) {
    Map<CurrencyCode, Long> byCurrency = new LinkedHashMap<>();
    invoices.forEach(
        invoice -> byCurrency.merge(invoice.currency(), invoice.due(), Math::addExact));
    return byCurrency;
  }

  /** Each invoice takes from what the earlier ones leave, if a charge of it has failed. */
  private static Map<CurrencyCode, Long> fromBalance(Customer customer, List<Invoice> invoices) {
    Map<CurrencyCode, Long> used = new LinkedHashMap<>();
    for (Invoice invoice : invoices) {
      CurrencyCode currency = invoice.currency();
      long atoms =
          PaymentAllocator.creditFor(
              invoice, customer.balance(currency) - used.getOrDefault(currency, 0L));
      if (atoms > 0 && invoice.collection().lastFailureCode() != null) {
        used.merge(currency, atoms, Math::addExact);
      }
    }
    return used;
  }

  private Arrears.Debt debt(
      Invoice invoice, Visitor visitor, @Nullable Fallback fallback, @Nullable String methodLabel) {
    return new Arrears.Debt(
        invoice.view(),
        invoice.due(),
        confirmations.stage(invoice),
        limits.failureOf(invoice).orElse(PaymentFailure.of(null)),
        fallback,
        methodLabel,
        links.within(visitor.link(), invoice.id()),
        limits
            .stopping(invoice)
            .flatMap(
                breach ->
                    mandates.pageOf(visitor, requireNonNull(invoice.collection().mandateId())))
            .orElse(null));
  }
}
