package dev.dunlin.hosted;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.customer.PickedMethod;
import dev.dunlin.dunning.InvoiceRecovery;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.payment.method.CardSetups;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What the holder of an invoice's link can see and do. */
@ApplicationScoped
public class InvoicePageService {

  /**
   * The form.
   *
   * @param attempts how many the page knew of, which tells a repeated submit
   * @param agreed the charge that the page named
   * @param restart what the page said that restarted billing would charge
   * @param cancelled how many subscriptions the page said were cancelled
   */
  public record PayForm(
      @Nullable String card,
      @Nullable Integer attempts,
      @Nullable Long agreed,
      @Nullable Long restart,
      @Nullable Integer cancelled) {}

  /** The parts of {@link PayForm} that say what the page named. */
  record Terms(
      @Nullable Long chargedAtom, @Nullable Long restartAtom, @Nullable Integer cancelled) {}

  private static final Logger LOG = Logger.getLogger(InvoicePageService.class.getName());

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject Visitors visitors;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceLinks links;
  @Inject CardEntry cards;
  @Inject CardSetups setups;
  @Inject AgreedTerms agreedTerms;
  @Inject PaymentConfirmation confirmations;
  @Inject InvoicePaymentService payer;
  @Inject PaymentAllocator allocator;
  @Inject SpendingLimits limits;
  @Inject Restarts restarts;
  @Inject InvoiceRecovery recovery;

  public Visitor admit(SignedLink link) {
    return visitors.admit(link, entities.get(Invoice.class, link.subjectId()).customerId());
  }

  public InvoicePageFacts state(Visitor visitor) {
    Invoice invoice = entities.get(Invoice.class, visitor.link().subjectId());
    PaymentStage stage = confirmations.stage(invoice);
    return new InvoicePageFacts(
        invoice.view(),
        invoices.document(invoice.id()),
        stage,
        stage == PaymentStage.UNPAID || isVoidForADecline(invoice)
            ? limits.failureOf(invoice).orElse(null)
            : null,
        stage == PaymentStage.CLOSED ? null : limits.fallbackOf(invoice).orElse(null),
        invoice.collection().mandateId(),
        allocator.creditFor(invoice),
        restarts.isSuspended(invoice),
        restarts.cancelledOver(invoice).orElse(null),
        restarts.begunBy(invoice).map(next -> outcome(next, visitor)).orElse(null),
        options(invoice),
        stage == PaymentStage.UNPAID && setups.isExpected(visitor.link()));
  }

  /** Hold no lock. */
  public List<Restarts.Restart> restartsAfterPaying(Visitor visitor) {
    return restartsAfterPaying(visitor.link().subjectId());
  }

  public Optional<CardSetupRedirect> pay(Visitor visitor, PayForm form) {
    List<Restarts.Restart> restarted = restartsAfterPaying(visitor);
    Invoice invoice = locks.lockOwnerOf(Invoice.class, visitor.link().subjectId(), null);
    if (!confirmations.stage(invoice).takesPayment()) {
      return Optional.empty();
    }
    if (form.attempts() != null && form.attempts() != invoice.view().attemptCount()) {
      throw PageErrors.outOfDate();
    }
    requireAsShown(new Terms(form.agreed(), form.restart(), form.cancelled()), invoice, restarted);
    InvoicePageFacts facts = state(visitor);
    Optional<MandateBreach> breach = limits.stopping(invoice);
    if (breach.isPresent()) {
      throw breach.get().refusal();
    }
    if (form.card() == null && !facts.asksForMethod()) {
      payer.pay(invoice.id(), new InvoicePaymentService.Payment(null, null));
      return Optional.empty();
    }
    PaymentOptions options = facts.options();
    if (options.leadsToProcessor(form.card())) {
      return CardSetupRedirect.to(
          options,
          invoice.customerId(),
          new Terms(
              facts.chargedAtom(), Restarts.total(restarted), facts.cancelled() == null ? 0 : 1));
    }
    charge(
        invoice.id(), cards.methodFor(visitor.link(), invoice.customerId(), options, form.card()));
    return Optional.empty();
  }

  /** After the commit, so that the card stays saved if the payment is refused. */
  void afterSaving(@Observes CardSaved saved) {
    if (saved.page() == LinkKind.INVOICE) {
      CallContext context = saved.scope();
      UnitOfWork.current().afterCommit(() -> payWith(context, saved));
    }
  }

  private void payWith(CallContext context, CardSaved saved) {
    try {
      transactions.run(
          context,
          () -> {
            List<Restarts.Restart> restarted = restartsAfterPaying(saved.subjectId());
            Invoice invoice = locks.lockOwnerOf(Invoice.class, saved.subjectId(), null);
            Terms agreed = agreedTerms.take(saved, Terms.class);
            if (agreed != null && confirmations.stage(invoice).takesPayment()) {
              requireAsShown(agreed, invoice, restarted);
            }
            charge(invoice.id(), saved.methodId());
          });
    } catch (Refusal refusal) {
      transactions.run(
          context,
          () -> {
            agreedTerms.keep(saved.reference(), null);
            if (refusal.code().equals(PageErrors.CODE)) {
              agreedTerms.markChanged(saved);
            }
          });
      LOG.info(
          () ->
              "Invoice "
                  + saved.subjectId()
                  + " was not charged to its new card: "
                  + refusal.code());
    }
  }

  private void requireAsShown(Terms shown, Invoice invoice, List<Restarts.Restart> restarted) {
    Restarts.requireNoMoreCancelled(shown.cancelled(), restarts.cancelledOver(List.of(invoice)));
    if (shown.chargedAtom() != null
        && invoice.due() - allocator.creditFor(invoice) != shown.chargedAtom()) {
      throw PageErrors.amountChanged();
    }
    Restarts.requireNoMoreThan(shown.restartAtom(), restarted);
  }

  private List<Restarts.Restart> restartsAfterPaying(String invoiceId) {
    return restarts.afterPaying(() -> List.of(entities.get(Invoice.class, invoiceId)));
  }

  private InvoicePageFacts.@Nullable Restarted outcome(Invoice restart, Visitor visitor) {
    PaymentStage stage = confirmations.stage(restart);
    Fallback fallback = limits.fallbackOf(restart).orElse(null);
    PaymentFailure failure =
        stage == PaymentStage.UNPAID ? limits.failureOf(restart).orElse(null) : null;
    if (fallback == null && failure == null && stage != PaymentStage.AWAITS_CONFIRMATION) {
      return null;
    }
    return new InvoicePageFacts.Restarted(
        stage,
        failure,
        fallback,
        stage.takesPayment() ? links.within(visitor.link(), restart.id()) : null);
  }

  private static boolean isVoidForADecline(Invoice invoice) {
    return invoice.status() == InvoiceStatus.VOID && invoice.collection().isVoidIfUnpaid();
  }

  private PaymentOptions options(Invoice invoice) {
    return cards.options(invoice.customerId(), null, invoice, invoice.id());
  }

  private void charge(String invoiceId, String methodId) {
    Invoice invoice = locks.lockOwnerOf(Invoice.class, invoiceId, null);
    if (confirmations.stage(invoice).takesPayment()) {
      recovery.retryWithIfNoOther(invoice, methodId);
      PickedMethod.during(
          methodId, () -> payer.pay(invoiceId, new InvoicePaymentService.Payment(null, methodId)));
      cards.noteIfUntried(methodId, invoice);
    }
  }
}
