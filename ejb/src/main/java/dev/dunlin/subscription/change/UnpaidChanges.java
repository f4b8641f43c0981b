package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.dunning.DunningStakes;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.ChangeInvoices;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.arrears.UnusedPayments;
import dev.dunlin.subscription.proration.PeriodBilling;
import dev.dunlin.subscription.proration.Prorations;
import dev.dunlin.subscription.proration.SeparateCredits;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  @Inject SeparateCredits separateCredits;
  @Inject UnusedPayments unusedPayments;
  @Inject BookedChanges bookings;
  @Inject SubscriptionEvents subscriptionEvents;

  @Override
  public Stake of(Invoice failed, Instant end) {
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
        && reversal(subscription, failed, billing, end).isPresent()) {
      return Stake.CHANGE;
    }
    // A period that cost nothing in advance, as with metered items, is no paid time.
    List<InvoiceLine> paid = billing.invoiced(invoice -> invoice.status() == InvoiceStatus.PAID);
    return Atoms.sum(paid, InvoiceLine::totalAmountAtom) > 0 ? Stake.NOTHING : Stake.SUBSCRIPTION;
  }

  @Override
  public boolean isOverpaid(Invoice failed) {
    String subscriptionId = requireNonNull(failed.subscriptionId());
    return unusedPayments.of(entities.referred(Subscription.class, subscriptionId)).isPresent();
  }

  /** For an invoice that has its change at stake. */
  public void undo(Subscription subscription, Invoice failed, Dispatch dispatch) {
    ChangeReversal reversal =
        reversal(subscription, failed, billing(subscription), account.now()).orElseThrow();
    SubscriptionView before = subscription.view();
    bookings.impose(subscription, reversal.items());
    subscriptionEvents.updated(before, subscription);
    reversal.pending().forEach(invoiceItems::remove);
    reversal
        .invoices()
        .forEach(invoice -> changeInvoices.withdraw(invoice, reversal.invoiceItemIds(), dispatch));
    separateCredits.takeBack(subscription, reversal.separateCredits());
  }

  private Optional<ChangeReversal> reversal(
      Subscription subscription, Invoice failed, PeriodBilling billing, Instant at) {
    return ChangeReversal.of(subscription, failed, billing, rescheduled(billing), at);
  }

  /** The lines that moved the period's end. No other proration is wholly for time yet to come. */
  private Set<String> rescheduled(PeriodBilling billing) {
    List<InvoiceItem> invoiced =
        entities.list(
            InvoiceItem.class, new Where().in("invoice_id", AccountEntity.ids(billing.invoices())));
    return Stream.concat(invoiced.stream(), billing.pending().stream())
        .filter(item -> item.line().adjusts(billing.periodInvoiceId()))
        .collect(
            Collectors.groupingBy(
                item -> requireNonNullElse(item.line().prorationId(), item.createdAt().toString())))
        .values()
        .stream()
        .filter(proration -> proration.stream().allMatch(UnpaidChanges::beginsLater))
        .flatMap(List::stream)
        .map(item -> item.line().id())
        .collect(Collectors.toSet());
  }

  private static boolean beginsLater(InvoiceItem item) {
    return requireNonNull(item.line().periodStart()).isAfter(item.createdAt());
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
