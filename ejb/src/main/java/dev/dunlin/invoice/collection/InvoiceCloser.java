package dev.dunlin.invoice.collection;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerDeleted;
import dev.dunlin.discount.Redemptions;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.item.DraftTerms;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.charge.ChargeAttempts;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.List;
import java.util.Optional;

/** Ends invoices as paid, void or written off. None of these may pass a charge in flight. */
@ApplicationScoped
public class InvoiceCloser {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Balances balances;
  @Inject ChargeAttempts attempts;
  @Inject InvoiceItemService items;
  @Inject InvoiceQueries invoices;
  @Inject Redemptions redemptions;
  @Inject DraftTerms draftTerms;
  @Inject BilledSubscriptions subscriptions;
  @Inject EventLog events;
  @Inject Event<InvoiceChanges.Paid> payments;
  @Inject Event<InvoiceChanges.Voided> voidings;

  /** For invoices that ask for nothing. Money goes through {@link PaymentAllocator}. */
  public void markPaid(List<Invoice> settled, Dispatch dispatch) {
    settled.forEach(invoice -> closeAsPaid(invoice, invoice.view()));
    if (!settled.isEmpty()) {
      payments.fire(new InvoiceChanges.Paid(settled, dispatch));
    }
  }

  void closeAsPaid(Invoice invoice, InvoiceView before) {
    close(invoice, before, EventType.INVOICE_PAID, () -> invoice.markPaid(account.now()));
  }

  /** What is too little for the processor goes on a later invoice, and this one counts as paid. */
  void carryForward(Invoice invoice, Dispatch dispatch) {
    String subscriptionId = invoice.subscriptionId();
    InvoiceLine line =
        InvoiceLine.oneOff(
                "Carried from invoice " + invoice.view().number() + ", too small to charge",
                invoice.due())
            .fixed();
    invoice.carryForward();
    items.defer(
        invoice.customerId(),
        subscriptionId != null && subscriptions.isRunning(subscriptionId) ? subscriptionId : null,
        invoice.currency(),
        List.of(line));
    markPaid(List.of(invoice), dispatch);
  }

  public void markVoid(Invoice invoice, Dispatch dispatch) {
    items.release(invoice);
    close(
        invoice,
        invoice.view(),
        EventType.INVOICE_VOIDED,
        () -> {
          long returned = invoice.markVoid(account.now());
          if (returned != 0) {
            balances.credit(
                entities.referred(Customer.class, invoice.customerId()),
                invoice.currency(),
                returned);
          }
        });
    if (invoice.lines().stream().anyMatch(line -> line.discountAmountAtom() > 0)) {
      redemptions.release(invoice.id());
    }
    draftTerms.drop(invoice);
    voidings.fire(new InvoiceChanges.Voided(invoice, dispatch));
  }

  /** Records a credit note. One that leaves nothing due has paid the invoice. */
  public void credit(Invoice invoice, long atoms, long offDue, long byRefund, Dispatch dispatch) {
    requireNoChargeInFlight(invoice);
    InvoiceView before = invoice.view();
    invoice.recordCreditNote(atoms, offDue, byRefund);
    events.changedIfDifferent(EventType.INVOICE_UPDATED, before, invoice.view());
    if (offDue > 0 && invoice.due() == 0) {
      markPaid(List.of(invoice), dispatch);
    } else if (offDue > 0) {
      lowerIntent(invoice);
    }
  }

  /** The next charge is for what is still due. */
  void lowerIntent(Invoice invoice) {
    String intentId = invoice.collection().intentId();
    if (intentId != null) {
      entities.referred(PaymentIntent.class, intentId).lowerTo(invoice.due());
    }
  }

  /** Voids it now, or as soon as its charge in flight fails. */
  public void voidUnlessPaid(Invoice invoice, Dispatch dispatch) {
    if (invoice.collection().isInFlight()) {
      invoice.collection().voidIfUnpaid();
      abandonCharge(invoice);
    } else {
      markVoid(invoice, dispatch);
    }
  }

  public void markUncollectible(Invoice invoice) {
    requireNoChargeInFlight(invoice);
    if (invoice.collection().isVoidIfUnpaid()) {
      // It is waiting for another payment, and could not be voided once it was written off.
      throw Refusal.conflict(
          "invoice_cannot_stay_unpaid",
          "This invoice is voided unless it is paid. Void it instead.");
    }
    InvoiceView before = invoice.view();
    invoice.markUncollectible(account.now());
    events.changed(EventType.INVOICE_MARKED_UNCOLLECTIBLE, before, invoice.view());
  }

  /** It stays owed, but Dunlin does not charge it again unasked. */
  public void stopRetries(Invoice invoice) {
    InvoiceView before = invoice.view();
    String chargeId = invoice.collection().chargeInFlightId();
    if (chargeId != null && ChangeInvoices.holdsItsChange(invoice)) {
      attempts.cancelIfUnconfirmed(chargeId);
    }
    invoice.collection().subscriptionEnded();
    abandonCharge(invoice);
    events.changedIfDifferent(EventType.INVOICE_UPDATED, before, invoice.view());
  }

  /** Runs after the customer's subscriptions have ended and made their final invoices. */
  void stopRetries(
      @Observes @Priority(Interceptor.Priority.LIBRARY_AFTER) CustomerDeleted deleted) {
    invoices.unsettledOfCustomers(List.of(deleted.customer().id())).forEach(this::stopRetries);
  }

  void requireNoChargeInFlight(Invoice invoice) {
    String chargeId = invoice.collection().chargeInFlightId();
    if (chargeId != null) {
      throw attempts.blockedBy(chargeId);
    }
  }

  private void abandonCharge(Invoice invoice) {
    Optional.ofNullable(invoice.collection().chargeInFlightId()).ifPresent(attempts::abandon);
  }

  private void close(Invoice invoice, InvoiceView before, EventType type, Runnable transition) {
    requireNoChargeInFlight(invoice);
    transition.run();
    String intentId = invoice.collection().intentId();
    if (intentId != null) {
      entities.referred(PaymentIntent.class, intentId).cancel();
    }
    events.changed(type, before, invoice.view());
  }
}
