package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;

import dev.dunlin.dunning.DunningStakes;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.ChangeInvoices;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.proration.PeriodBilling;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/**
 * Keeps the end of dunning in proportion: a period that is paid is never lost over another invoice.
 */
@ApplicationScoped
public class UnpaidChanges implements DunningStakes {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Prorations prorations;
  @Inject InvoiceItemService invoiceItems;
  @Inject ChangeInvoices changeInvoices;
  @Inject BookedChanges bookings;
  @Inject SubscriptionEvents subscriptionEvents;

  @Override
  public Stake of(Invoice failed) {
    String subscriptionId = failed.subscriptionId();
    if (subscriptionId == null) {
      return Stake.NOTHING;
    }
    Subscription subscription = entities.referred(Subscription.class, subscriptionId);
    if (!isInPaidPeriod(subscription)) {
      return Stake.SUBSCRIPTION;
    }
    PeriodBilling billing = billing(subscription);
    if (failed.reason() == BillingReason.SUBSCRIPTION_UPDATE
        && subscription.plannedChanges().chargingChange() == null
        && ChangeReversal.of(subscription, failed, billing, account.now()).isPresent()) {
      return Stake.CHANGE;
    }
    // A period that cost nothing in advance, as with metered items, is no paid time.
    List<InvoiceLine> paid = billing.invoiced(invoice -> invoice.status() == InvoiceStatus.PAID);
    return Atoms.sum(paid, InvoiceLine::totalAmountAtom) > 0 ? Stake.NOTHING : Stake.SUBSCRIPTION;
  }

  /** For an invoice that has its change at stake. */
  public void undo(Subscription subscription, Invoice failed, Dispatch dispatch) {
    PeriodBilling billing = billing(subscription);
    ChangeReversal reversal =
        ChangeReversal.of(subscription, failed, billing, account.now()).orElseThrow();
    SubscriptionView before = subscription.view();
    bookings.impose(subscription, reversal.items());
    subscriptionEvents.updated(before, subscription);
    reversal.pending().forEach(invoiceItems::remove);
    reversal
        .invoices()
        .forEach(invoice -> changeInvoices.withdraw(invoice, billing.periodInvoiceId(), dispatch));
  }

  /** An imported period has no invoice, and may have been paid elsewhere. */
  private boolean isInPaidPeriod(Subscription subscription) {
    BillingCycle cycle = subscription.cycle();
    return !subscription.status().hasEnded()
        && cycle.invoiceId() != null
        && cycle.period().end().isAfter(account.now())
        && cycle
            .opener(entities)
            .map(opener -> opener.status() == InvoiceStatus.PAID)
            .orElseGet(() -> !cycle.linesPaidElsewhere().isEmpty());
  }

  private PeriodBilling billing(Subscription subscription) {
    return prorations.billingOf(subscription, requireNonNull(subscription.cycle().invoiceId()));
  }
}
