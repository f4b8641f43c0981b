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
import dev.dunlin.invoice.creditnote.GiveBackCeiling;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.payment.refund.RefundReason;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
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
import dev.dunlin.subscription.proration.BilledTime;
import dev.dunlin.subscription.proration.PendingProrations;
import dev.dunlin.subscription.proration.PeriodBilling;
import dev.dunlin.subscription.proration.ProrationCalculator;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ends a subscription and settles its money, whoever or whatever asked for it. */
@ApplicationScoped
public class SubscriptionCanceller {

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject SubscriptionInvoices subscriptionInvoices;
  @Inject Prorations prorations;
  @Inject PendingProrations pendingProrations;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceItemService invoiceItems;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceCloser closer;
  @Inject Refunds refunds;
  @Inject GiveBackCeiling ceiling;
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
            ? giveBack(
                subscription,
                prorations.billingOf(subscription, requireNonNull(periodInvoiceId)),
                how.refund(),
                at,
                dispatch)
            : BillingResult.NONE;
    usage.close(subscription, at, List.of());
    List<Invoice> finals =
        subscriptionInvoices.draftPending(
            subscription, BillingReason.SUBSCRIPTION_CANCEL, new TimeRange(at, at));
    finals.forEach(draft -> drafts.issue(draft, dispatch));
    return new BillingResult(given.prorations(), finals, given.refundAtom());
  }

  void cancelAllOf(@Observes CustomerDeleted deleted) {
    for (Subscription subscription :
        entities.list(Subscription.class, new Where().is("customer_id", deleted.customer().id()))) {
      if (!subscription.status().hasEnded()) {
        cancel(
            subscription,
            Cancellation.plain(account.now(), CancellationReason.MERCHANT_ACTION),
            deleted.dispatch());
        subscriptionEvents.schedule(subscription);
      }
    }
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

  /** What was paid goes back to its charges. What was not paid by a charge becomes a credit. */
  private BillingResult giveBack(
      Subscription subscription,
      PeriodBilling billing,
      RefundOption option,
      Instant at,
      Dispatch dispatch) {
    Predicate<Invoice> isPaid = invoice -> invoice.status() == InvoiceStatus.PAID;
    List<InvoiceLine> paid = billing.invoiced(isPaid);
    List<Invoice> paidInvoices = billing.billing(isPaid);
    long kept = ceiling.ofPeriod(paid, paidInvoices).left();
    long owedBack = kept;
    long pendingCredit = 0;
    List<InvoiceLine> credits = List.of();
    List<InvoiceLine> deferred = new ArrayList<>();
    if (option == RefundOption.FULL) {
      billing.pending().forEach(invoiceItems::remove);
    } else {
      BilledTime billed =
          new BilledTime(
              Stream.concat(paid.stream(), billing.pendingLines().stream()).toList(),
              subscription.cycle().billed());
      credits = prorations.credits(subscription, billed.from(at));
      Set<String> paidIds = paid.stream().map(InvoiceLine::id).collect(Collectors.toSet());
      // A credit of a proration that is still pending is set against it on the final invoice.
      credits.stream()
          .filter(
              credit ->
                  !paidIds.contains(requireNonNull(credit.prorationDetails()).creditedLineId()))
          .forEach(deferred::add);
      owedBack =
          Math.min(kept, -total(credits.stream().filter(credit -> !deferred.contains(credit))));
      // Left to the final invoice, it would become a balance that a departing customer cannot use.
      pendingCredit =
          Math.max(0, -total(Stream.concat(billing.pendingLines().stream(), deferred.stream())));
    }
    long returned = Math.min(kept, owedBack + pendingCredit);
    long refunded =
        refunds.begin(
            AccountEntity.ids(paidInvoices),
            returned,
            RefundReason.REQUESTED_BY_CUSTOMER,
            dispatch);
    // The final invoice is left with a credit only for what goes back and no charge can take.
    long offset = pendingCredit - (returned - refunded);
    if (offset != 0) {
      deferred.add(
          new ProrationCalculator(subscription.currency(), billing.periodInvoiceId())
              .adjustment(
                  offset < 0
                      ? "Credit on cancellation, for what was paid from the balance or out of band"
                      : "Less what was refunded or never paid",
                  offset,
                  at,
                  billing.taxRates()));
    }
    invoiceItems.defer(
        subscription.customerId(), subscription.id(), subscription.currency(), deferred);
    return new BillingResult(credits, List.of(), refunded);
  }

  /** What they come to together, as tax is rounded on their sum. */
  private static long total(Stream<InvoiceLine> lines) {
    return InvoiceTotals.of(InvoiceTotals.taxed(lines.toList())).total();
  }
}
