package dev.dunlin.invoice.collection;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.CollectionState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.charge.PaidInvoices;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Optional;

/** Makes an invoice owed again when the charge that paid it is returned. */
@ApplicationScoped
public class InvoiceReopener implements PaidInvoices {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject BilledSubscriptions subscriptions;
  @Inject EventLog events;
  @Inject Event<InvoiceChanges.Reopened> reopenings;

  @Override
  public Optional<String> whyNotReopened(ChargeView paying) {
    Invoice invoice = invoiceOf(paying);
    // Subscriptions take it that neither of these is ever left owed.
    if (invoice.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE && invoice.isAutomatic()) {
      return Optional.of("it paid for a change of plan that has replaced the earlier period");
    }
    if (invoice.reason() == BillingReason.SUBSCRIPTION_CHARGE) {
      return Optional.of("it is an extra charge, which gets only one attempt");
    }
    // Release 0.1.0 let a late charge take more than its invoice records.
    return invoice.allocatedFrom(paying.id())
            == paying.capturedAmountAtom() - paying.surplusAmountAtom()
        ? Optional.empty()
        : Optional.of("its invoice shows another amount as paid");
  }

  @Override
  public void reopen(ChargeView paying) {
    Invoice invoice = invoiceOf(paying);
    InvoiceView before = invoice.view();
    invoice.reverseAllocationOf(paying.id(), account.now());
    invoice.collection().chargeReturned();
    if (invoice.status() == InvoiceStatus.OPEN) {
      resumeCollection(invoice);
    }
    events.changed(EventType.INVOICE_UPDATED, before, invoice.view());
    reopenings.fire(new InvoiceChanges.Reopened(invoice));
  }

  /** It is collected as it would be if it had been owed all along, for something delivered. */
  private void resumeCollection(Invoice invoice) {
    CollectionState collection = invoice.collection();
    String subscriptionId = invoice.subscriptionId();
    boolean hasEnded = subscriptionId != null && !subscriptions.isRunning(subscriptionId);
    // What a cancellation would have forgiven, but for the charge in flight, is still forgiven.
    if (!hasEnded || invoice.reason() == BillingReason.SUBSCRIPTION_UPDATE) {
      collection.keepIfUnpaid();
    }
    collection.reopenDunning();
    if (subscriptionId != null && !hasEnded) {
      collection.allowRetries();
    } else if (!collection.mayRetry()
        || (hasEnded && invoice.reason() != BillingReason.SUBSCRIPTION_CANCEL)
        || entities.referred(Customer.class, invoice.customerId()).isDeleted()) {
      collection.neverRetry();
    }
  }

  private Invoice invoiceOf(ChargeView charge) {
    return entities.referred(Invoice.class, requireNonNull(charge.invoiceId()));
  }
}
