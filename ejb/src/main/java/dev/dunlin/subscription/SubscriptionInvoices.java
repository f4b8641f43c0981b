package dev.dunlin.subscription;

import dev.dunlin.calendar.Span;
import dev.dunlin.catalog.Prices;
import dev.dunlin.catalog.Rates;
import dev.dunlin.customer.Customer;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceDrafts;
import dev.dunlin.invoice.InvoiceItems;
import dev.dunlin.invoice.InvoiceLine;
import dev.dunlin.invoice.InvoiceOrder;
import dev.dunlin.invoice.InvoicePreview;
import dev.dunlin.invoice.InvoicePricing;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceTotals;
import dev.dunlin.invoice.PendingItems;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Drafts and previews the invoices of subscriptions. */
@ApplicationScoped
public class SubscriptionInvoices {
  /** What drafting needs for a whole batch, loaded in three queries; five with discounts. */
  record Inputs(Rates rates, PendingItems pending) {}

  /**
   * What previews need besides: the drafts that come first, and each subscription's usage so far.
   */
  record Outlook(List<Invoice> draftsAhead, Map<String, List<InvoiceLine>> usage) {}

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject Prices prices;
  @Inject InvoiceItems invoiceItems;
  @Inject InvoiceDrafts drafts;
  @Inject MeteredBilling usage;
  @Inject InvoicePricing pricing;
  @Inject InvoiceQueries invoices;

  Inputs inputs(List<Subscription> subscriptions) {
    Set<String> priceIds = new HashSet<>();
    for (Subscription subscription : subscriptions) {
      subscription.items().forEach(item -> priceIds.add(item.priceId()));
      subscription.setupFees().forEach(fee -> priceIds.add(fee.priceId()));
      subscription
          .arrangements()
          .planAfter(subscription.cycle().cyclesBilled())
          .ifPresent(plan -> plan.items().forEach(item -> priceIds.add(item.priceId())));
    }
    List<String> customerIds = subscriptions.stream().map(Subscription::customerId).toList();
    pricing.load(subscriptions.stream().map(Subscription::pricing).toList(), customerIds);
    return new Inputs(prices.rates(priceIds), invoiceItems.billableOf(customerIds, false));
  }

  /** Moves the subscription into the period from a time on, and drafts its invoice. */
  Invoice openPeriod(Subscription subscription, Instant start, Inputs inputs) {
    NextPeriod next = NextPeriod.of(subscription, start);
    Invoice draft =
        drafts.draft(
            order(subscription, next),
            PeriodLines.of(next, subscription, inputs.rates()),
            inputs.pending());
    enter(subscription, next, draft);
    return draft;
  }

  void enter(Subscription subscription, NextPeriod next, Invoice invoice) {
    subscription.enter(next, invoice);
    noticeRenewal(subscription);
  }

  Invoice openTrial(Subscription subscription, Inputs inputs) {
    Span trial = subscription.cycle().period();
    List<InvoiceLine> lines =
        subscription.items().stream()
            .map(
                item ->
                    new InvoiceLine(
                        InvoiceLine.newId(),
                        "Trial of " + inputs.rates().of(item.priceId()).productName(),
                        0,
                        item.quantity(),
                        0L,
                        item.priceId(),
                        item.id(),
                        null,
                        trial.start(),
                        trial.end(),
                        false,
                        null))
            .toList();
    Invoice draft =
        drafts.draft(
            subscription.order(BillingReason.SUBSCRIPTION_CREATE, trial), lines, PendingItems.NONE);
    subscription.cycle().enterTrial(draft.id());
    subscription.invoiced(draft);
    noticeRenewal(subscription);
    return draft;
  }

  void noticeRenewal(Subscription subscription) {
    subscription.cycle().noticeRenewal(account.settings().upcomingInvoiceDays(), account.now());
  }

  /**
   * Drafts the subscription's pending items: on one invoice, unless they pass its limit of lines.
   */
  List<Invoice> draftPending(Subscription subscription, BillingReason reason, Span period) {
    PendingItems pending =
        invoiceItems
            .billableOf(List.of(subscription.customerId()), true)
            .ownedBy(subscription.id());
    List<Invoice> made = new ArrayList<>();
    while (!pending.remaining().isEmpty()) {
      Invoice draft = drafts.draft(subscription.order(reason, period), List.of(), pending);
      subscription.invoiced(draft);
      made.add(draft);
    }
    return made;
  }

  /**
   * A credit that waited for its period to be paid has no later invoice to go on once it has ended.
   */
  void billAfterTheEnd(Subscription ended) {
    draftPending(ended, BillingReason.SUBSCRIPTION_CANCEL, new Span(account.now(), account.now()))
        .forEach(drafts::issueNow);
  }

  Outlook outlook(List<Subscription> subscriptions) {
    List<Invoice> draftsAhead = draftsAhead(subscriptions);
    return new Outlook(draftsAhead, usage.linesAhead(subscriptions, draftsAhead));
  }

  /** The customers' drafts that will finalize by themselves, and so use their credit first. */
  private List<Invoice> draftsAhead(List<Subscription> subscriptions) {
    if (subscriptions.isEmpty()) {
      return List.of();
    }
    return invoices
        .unsettledOfCustomers(subscriptions.stream().map(Subscription::customerId).toList())
        .stream()
        .filter(
            invoice -> invoice.status() == InvoiceStatus.DRAFT && invoice.subscriptionId() != null)
        .toList();
  }

  InvoicePreview preview(Subscription subscription, Instant start, Inputs inputs, Outlook outlook) {
    List<Invoice> draftsAhead = outlook.draftsAhead();
    long balance =
        rows.referred(Customer.class, subscription.customerId()).balance(subscription.currency());
    for (Invoice draft : draftsAhead) {
      if (draft.customerId().equals(subscription.customerId())
          && draft.currency().equals(subscription.currency())) {
        balance -= InvoiceTotals.balanceApplied(draft.total(), balance);
      }
    }
    NextPeriod next = NextPeriod.of(subscription, start);
    InvoiceOrder order = order(subscription, next);
    List<InvoiceLine> lines =
        new ArrayList<>(
            inputs.pending().appendTo(order, PeriodLines.of(next, subscription, inputs.rates())));
    lines.addAll(outlook.usage().getOrDefault(subscription.id(), List.of()));
    return InvoicePreview.of(order, pricing.preview(order, lines, draftsAhead), balance);
  }

  private static InvoiceOrder order(Subscription subscription, NextPeriod next) {
    Cycle cycle = subscription.cycle();
    if (cycle.invoiceId() == null && !subscription.isInTrialPeriod()) {
      return subscription.order(BillingReason.SUBSCRIPTION_CREATE, next.billed());
    }
    boolean followsOn =
        next.billed().start().equals(cycle.period().end())
            && cycle.pendingBreak() != PeriodBreak.PAUSE;
    return subscription.order(
        next.isWhole() || followsOn
            ? BillingReason.SUBSCRIPTION_CYCLE
            : BillingReason.SUBSCRIPTION_RESUME,
        next.billed());
  }
}
