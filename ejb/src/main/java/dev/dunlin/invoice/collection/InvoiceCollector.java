package dev.dunlin.invoice.collection;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.AttachedMethods;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.finding.Findings;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.CollectionState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.mandate.MandateEnforcer;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.charge.ChargeAttempts;
import dev.dunlin.payment.refund.InvoiceRefunded;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Charges invoices, and follows what becomes of the charges. */
@ApplicationScoped
public class InvoiceCollector {

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PaymentMethodService methods;
  @Inject ChargeAttempts attempts;
  @Inject MandateEnforcer mandateEnforcer;
  @Inject InvoiceCloser closer;
  @Inject EventLog events;
  @Inject Findings findings;
  @Inject BilledSubscriptions subscriptions;
  @Inject ChargeReplacements replacements;
  @Inject Event<InvoiceChanges.LeftUnpaid> leftUnpaid;
  @Inject Event<InvoiceChanges.PaymentFailed> failures;
  @Inject PaymentAllocator allocator;

  /**
   * Charges each invoice's best method. With none to try, the attempt fails at once. A retry first
   * uses the customer's balance.
   */
  public void collect(List<Invoice> invoices, Dispatch dispatch) {
    if (invoices.isEmpty()) {
      return;
    }
    AttachedMethods attached =
        methods.attachedOf(invoices.stream().map(Invoice::customerId).toList());
    mandateEnforcer.load(invoices.stream().map(invoice -> invoice.collection().mandateId()));
    entities.all(
        PaymentIntent.class,
        invoices.stream()
            .map(invoice -> invoice.collection().intentId())
            .filter(Objects::nonNull)
            .toList());
    for (Invoice invoice : invoices) {
      if (invoice.collection().lastFailureCode() != null
          && allocator.payFromBalance(invoice, dispatch)) {
        continue;
      }
      bestMethod(invoice, attached)
          .ifPresentOrElse(
              method -> chargeOrFail(invoice, method, dispatch),
              () ->
                  fail(invoice, invoice.view(), PaymentErrors.NO_PAYMENT_METHOD, false, dispatch));
    }
  }

  /** For a request, which is refused where a timer's attempt would fail. */
  public void collectOrRefuse(Invoice invoice) {
    chargeOrRefuse(invoice, bestMethod(invoice).orElseThrow(PaymentErrors::noPaymentMethod), true);
  }

  Optional<PaymentMethod> bestMethod(Invoice invoice) {
    return bestMethod(invoice, methods.attachedOf(List.of(invoice.customerId())));
  }

  private Optional<PaymentMethod> bestMethod(Invoice invoice, AttachedMethods attached) {
    CollectionState collection = invoice.collection();
    return attached.choose(
        entities.referred(Customer.class, invoice.customerId()),
        collection.preferredMethodId(),
        collection.declinedMethodIds());
  }

  /** For a request, which is refused if the invoice's mandate does not allow the charge. */
  void chargeOrRefuse(Invoice invoice, PaymentMethod method, boolean mayTryOthers) {
    Optional<MandateBreach> breach = begin(invoice, method, mayTryOthers, Dispatch.INLINE);
    if (breach.isPresent()) {
      throw breach.get().refusal();
    }
  }

  /** Begins a charge that is not sent, and returns its id. Empty if no charge can be begun. */
  Optional<String> beginAdoption(Invoice invoice, PaymentMethod method) {
    if (attempts.isBelowMinimum(method, invoice.due())
        || begin(invoice, method, false, Dispatch.QUEUED).isPresent()) {
      return Optional.empty();
    }
    String chargeId = requireNonNull(invoice.collection().chargeInFlightId());
    attempts.keepForAdoption(chargeId);
    return Optional.of(chargeId);
  }

  private void chargeOrFail(Invoice invoice, PaymentMethod method, Dispatch dispatch) {
    begin(invoice, method, true, dispatch)
        .ifPresent(breach -> fail(invoice, invoice.view(), breach.code(), true, dispatch));
  }

  /** Every charge of an invoice begins here, so none can get past its mandate. */
  private Optional<MandateBreach> begin(
      Invoice invoice, PaymentMethod method, boolean mayTryOthers, Dispatch dispatch) {
    if (attempts.isBelowMinimum(method, invoice.due())) {
      closer.carryForward(invoice, dispatch);
      return Optional.empty();
    }
    String mandateId = invoice.collection().mandateId();
    Optional<MandateBreach> breach =
        mandateId == null ? Optional.empty() : mandateEnforcer.reserve(mandateId, invoice.due());
    if (breach.isPresent()) {
      return breach;
    }
    String intentId = invoice.collection().intentId();
    PaymentIntent intent =
        intentId != null
            ? entities.referred(PaymentIntent.class, intentId)
            : entities.add(
                new PaymentIntent(
                    account.stamp(),
                    invoice.customerId(),
                    invoice.id(),
                    invoice.due(),
                    invoice.currency()));
    invoice
        .collection()
        .charging(
            intent.id(),
            attempts.begin(intent, InvoiceDebts.of(invoice), method, mandateId, dispatch),
            mayTryOthers);
    return Optional.empty();
  }

  void follow(@Observes ChargesChanged changed) {
    subscriptions.loadFor(
        entities.all(
            Invoice.class, changed.charges().stream().map(ChargeView::invoiceId).toList()));
    AttachedMethods ofDeclined =
        methods.attachedOf(
            changed.charges().stream()
                .filter(charge -> charge.status() == ChargeStatus.FAILED)
                .map(ChargeView::customerId)
                .toList());
    List<PaymentAllocator.Receipt> paid = new ArrayList<>();
    for (ChargeView charge : changed.charges()) {
      Invoice invoice = entities.referred(Invoice.class, requireNonNull(charge.invoiceId()));
      switch (charge.status()) {
        case SUCCEEDED -> paid.add(succeeded(invoice, charge));
        case FAILED -> declined(invoice, charge, ofDeclined, changed.dispatch());
        case REQUIRES_ACTION ->
            events.changed(
                EventType.INVOICE_PAYMENT_ACTION_REQUIRED, invoice.view(), invoice.view());
        case PENDING, AUTHORIZED -> {}
      }
    }
    allocator.allocate(paid, changed.dispatch());
  }

  void recordRefund(@Observes InvoiceRefunded refunded) {
    Invoice invoice = entities.referred(Invoice.class, refunded.invoiceId());
    InvoiceView before = invoice.view();
    invoice.recordRefund(refunded.amountAtom());
    events.changed(
        refunded.amountAtom() > 0 ? EventType.INVOICE_REFUNDED : EventType.INVOICE_UPDATED,
        before,
        invoice.view());
  }

  private PaymentAllocator.Receipt succeeded(Invoice invoice, ChargeView charge) {
    // An adopted payment only looks late. It was made before the restore.
    if ((invoice.collection().hasOutlivedSubscription() || isLateAfterTheEnd(invoice, charge))
        && !entities.referred(Charge.class, charge.id()).isAdopted()) {
      findings.flag(
          "paid_after_cancellation",
          charge.id(),
          "This charge of "
              + charge.currency().format(charge.amountAtom())
              + " has succeeded after billing was cancelled. Invoice "
              + invoice.id()
              + " is paid; the customer may expect a refund.");
    }
    invoice.collection().chargeEnded();
    return new PaymentAllocator.Receipt(
        invoice,
        Allocation.Source.CHARGE,
        charge.id(),
        charge.capturedAmountAtom() - charge.surplusAmountAtom());
  }

  /** It had been reported as failed. A cancellation's own invoice is owed all the same. */
  private boolean isLateAfterTheEnd(Invoice invoice, ChargeView charge) {
    String subscriptionId = invoice.subscriptionId();
    return !charge.id().equals(invoice.collection().chargeInFlightId())
        && subscriptionId != null
        && invoice.reason() != BillingReason.SUBSCRIPTION_CANCEL
        && !subscriptions.isRunning(subscriptionId);
  }

  private void declined(
      Invoice invoice, ChargeView charge, AttachedMethods attached, Dispatch dispatch) {
    InvoiceView before = invoice.view();
    CollectionState collection = invoice.collection();
    boolean mayMoveOn =
        collection.triesOtherMethods() && !Outcome.CANCELLED.equals(charge.failureCode());
    collection.chargeEnded();
    if (charge.hardDecline()) {
      collection.hardDeclined(charge.paymentMethodId());
    }
    Optional<PaymentMethod> next = bestMethod(invoice, attached);
    Optional<PaymentMethod> instead =
        mayMoveOn
            ? collection
                .takeUntriedMethodId(charge.paymentMethodId())
                .map(id -> entities.referred(PaymentMethod.class, id))
                .filter(method -> !method.isDeleted())
                .or(() -> next.filter(method -> charge.hardDecline()))
            : Optional.empty();
    if (instead.isPresent()) {
      chargeOrFail(invoice, instead.get(), dispatch);
    } else if (Outcome.TOO_SMALL.equals(charge.failureCode())) {
      closer.carryForward(invoice, dispatch);
    } else if (Outcome.CANCELLED.equals(charge.failureCode())) {
      // It was stopped to make way for a request, which is no failure of the customer's.
      leftUnpaid.fire(new InvoiceChanges.LeftUnpaid(invoice, next.isPresent(), true));
      if (!replacements.isExpected(invoice)) {
        voidIfAsked(invoice, dispatch);
      }
    } else {
      fail(invoice, before, requireNonNull(charge.failureCode()), next.isPresent(), dispatch);
    }
  }

  private void fail(
      Invoice invoice, InvoiceView before, String code, boolean hasMethodLeft, Dispatch dispatch) {
    invoice.collection().failed(code);
    leftUnpaid.fire(new InvoiceChanges.LeftUnpaid(invoice, hasMethodLeft, false));
    events.changed(EventType.INVOICE_PAYMENT_FAILED, before, invoice.view());
    failures.fire(new InvoiceChanges.PaymentFailed(invoice));
    voidIfAsked(invoice, dispatch);
  }

  private void voidIfAsked(Invoice invoice, Dispatch dispatch) {
    if (invoice.collection().isVoidIfUnpaid()) {
      closer.markVoid(invoice, dispatch);
    }
  }
}
