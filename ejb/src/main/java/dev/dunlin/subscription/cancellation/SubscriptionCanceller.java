package dev.dunlin.subscription.cancellation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.customer.CustomerDeleted;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.proration.PendingProrations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/** Ends a subscription and settles its money, whoever or whatever asked for it. */
@ApplicationScoped
public class SubscriptionCanceller {

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject SubscriptionInvoices subscriptionInvoices;
  @Inject PendingProrations pendingProrations;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceCloser closer;
  @Inject CancellationRefunds refunds;
  @Inject MeteredBilling usage;

  /** A pause or unpaid invoices may have left the period's end behind; it is then cancelled now. */
  public BillingResult cancelAsPlanned(Subscription subscription, Dispatch dispatch) {
    Cancellation planned = requireNonNull(subscription.plannedChanges().cancellation());
    Instant at =
        requireNonNullElse(
            planned.at(),
            subscription.status().renews() ? subscription.cycle().period().end() : account.now());
    return cancel(
        subscription,
        new Cancellation(at, planned.reason(), planned.refund(), planned.details()),
        dispatch);
  }

  public BillingResult cancel(Subscription subscription, Cancellation how, Dispatch dispatch) {
    Instant at = requireNonNull(how.at());
    SubscriptionView before = subscription.view();
    subscription.cancel(how);
    subscriptionEvents.record(EventType.SUBSCRIPTION_CANCELLED, before, subscription);
    // Nothing was delivered for an unpaid first invoice, so it is never left owed.
    boolean forgives =
        how.refund() != RefundOption.NONE || before.status() == SubscriptionStatus.INCOMPLETE;
    invoices
        .unsettledOfSubscription(subscription.id())
        .forEach(invoice -> close(invoice, at, forgives, dispatch));
    pendingProrations.dropTimeNotBegun(subscription, at);
    String periodInvoiceId = subscription.cycle().invoiceId();
    boolean givesBack =
        periodInvoiceId != null
            && (how.refund() == RefundOption.FULL || how.refund() == RefundOption.PRORATED);
    BillingResult given =
        givesBack
            ? refunds.giveBack(
                subscription, requireNonNull(periodInvoiceId), how.refund(), at, dispatch)
            : BillingResult.NONE;
    usage.close(subscription, at, List.of());
    List<Invoice> finals =
        subscriptionInvoices.draftPending(
            subscription, BillingReason.SUBSCRIPTION_CANCEL, new TimeRange(at, at));
    finals.forEach(draft -> drafts.issue(draft, dispatch));
    return new BillingResult(given.prorations(), finals, given.refundAtom());
  }

  void cancelAllOf(@Observes CustomerDeleted deleted) {
    entities.inTurns(
        Subscription.class,
        new Where().is("customer_id", deleted.customer().id()),
        subscription -> {
          if (!subscription.status().hasEnded()) {
            cancel(
                subscription,
                Cancellation.plain(account.now(), CancellationReason.MERCHANT_ACTION),
                deleted.dispatch());
            subscriptionEvents.schedule(subscription);
          }
        });
  }

  private void close(Invoice invoice, Instant at, boolean forgives, Dispatch dispatch) {
    if (invoice.status() != InvoiceStatus.DRAFT) {
      closer.stopRetries(invoice);
      if (forgives) {
        closer.voidUnlessPaid(invoice, dispatch);
      }
    } else if (forgives || invoice.period().end().isAfter(at)) {
      // A draft for a period that has wholly passed is for service that was delivered.
      closer.markVoid(invoice, dispatch);
    }
  }
}
