package dev.dunlin.subscription.invoicing;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.draft.SeparateInvoices;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.item.TaxStatuses;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.invoice.pricing.SeparateInvoicePreview;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.NextPeriod;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.metered.MeteredBilling;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Drafts and previews the invoices of subscriptions. */
@ApplicationScoped
public class SubscriptionInvoices {
  /** What drafting needs for a whole batch, loaded in three queries; five with discounts. */
  public record Inputs(BillablePrices billablePrices, PendingItems pending) {}

  /**
   * What previews need besides: the drafts that come first, and each subscription's usage so far.
   */
  public record PreviewInputs(List<Invoice> draftsAhead, Map<String, List<InvoiceLine>> usage) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PriceService prices;
  @Inject InvoiceItemService invoiceItems;
  @Inject InvoiceDrafts drafts;
  @Inject SeparateInvoices separateInvoices;
  @Inject TaxStatuses statuses;
  @Inject MeteredBilling usage;
  @Inject InvoicePricing pricing;
  @Inject InvoiceQueries invoices;

  public Inputs inputs(List<Subscription> subscriptions) {
    Set<String> priceIds = new HashSet<>();
    for (Subscription subscription : subscriptions) {
      subscription.items().forEach(item -> priceIds.add(item.priceId()));
      subscription.setupFees().forEach(fee -> priceIds.add(fee.priceId()));
      subscription
          .plannedChanges()
          .planAfter(subscription.cycle().cyclesBilled())
          .ifPresent(plan -> plan.items().forEach(item -> priceIds.add(item.priceId())));
    }
    List<String> customerIds = subscriptions.stream().map(Subscription::customerId).toList();
    pricing.load(subscriptions.stream().map(Subscription::pricing).toList(), customerIds);
    return new Inputs(
        prices.billable(priceIds),
        invoiceItems.billableOf(customerIds, AccountEntity.ids(subscriptions)));
  }

  /** Moves the subscription into the period from a time on, and drafts its invoice. */
  public Invoice openPeriod(Subscription subscription, Instant start, Inputs inputs) {
    NextPeriod next = NextPeriod.of(subscription, start);
    InvoiceSpec spec = spec(subscription, next);
    PendingItems.ByTaxStatus pending = inputs.pending().byTaxStatus(spec, taxStatus(subscription));
    if (isRenewal(subscription, start)) {
      pending.others().values().forEach(apart -> separateInvoices.issue(spec, apart));
    }
    Invoice draft =
        drafts.draft(
            spec, PeriodLines.of(next, subscription, inputs.billablePrices()), pending.ofCurrent());
    enter(subscription, next, draft);
    return draft;
  }

  public void enter(Subscription subscription, NextPeriod next, Invoice invoice) {
    subscription.enter(next, invoice);
    BillingCycle cycle = subscription.cycle();
    int daysAhead = account.settings().upcomingInvoiceDays();
    // On a daily plan, a notice of the same plan would come with every invoice, and be no news.
    boolean isRoutine = cycle.isWithin(daysAhead) && subscription.nextPlan().isEmpty();
    cycle.noticeInvoiceAt(cycle.period().end(), isRoutine ? 0 : daysAhead, account.now());
  }

  public Invoice openTrial(Subscription subscription, Inputs inputs) {
    TimeRange trial = subscription.cycle().period();
    List<InvoiceLine> lines =
        subscription.items().stream()
            .map(
                item ->
                    new InvoiceLine(
                        InvoiceLine.newId(),
                        "Trial of " + inputs.billablePrices().of(item.priceId()).productName(),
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
            subscription.invoiceSpec(BillingReason.SUBSCRIPTION_CREATE, trial),
            lines,
            PendingItems.NONE);
    subscription.cycle().enterTrial(draft.id());
    subscription.invoiced(draft);
    noticeRenewal(subscription);
    return draft;
  }

  public void noticeRenewal(Subscription subscription) {
    BillingCycle cycle = subscription.cycle();
    cycle.noticeInvoiceAt(
        cycle.period().end(), account.settings().upcomingInvoiceDays(), account.now());
  }

  /**
   * Drafts the subscription's pending items: on one invoice for each tax status, unless they pass
   * its limit of lines.
   */
  public List<Invoice> draftPending(
      Subscription subscription, BillingReason reason, TimeRange period) {
    PendingItems pending = invoiceItems.billableAlone(subscription.customerId(), subscription.id());
    List<Invoice> made = new ArrayList<>();
    InvoiceSpec spec = subscription.invoiceSpec(reason, period);
    for (PendingItems ofOneStatus :
        pending.byTaxStatus(spec, taxStatus(subscription)).all().values()) {
      while (!ofOneStatus.remaining().isEmpty()) {
        Invoice draft = drafts.draft(spec, List.of(), ofOneStatus);
        subscription.invoiced(draft);
        made.add(draft);
      }
    }
    return made;
  }

  /**
   * A credit that waited for its period to be paid has no later invoice to go on once it has ended.
   */
  public void billAfterTheEnd(Subscription ended, Dispatch dispatch) {
    draftPending(
            ended, BillingReason.SUBSCRIPTION_CANCEL, new TimeRange(account.now(), account.now()))
        .forEach(draft -> drafts.issue(draft, dispatch));
  }

  public PreviewInputs previewInputs(List<Subscription> subscriptions) {
    List<Invoice> draftsAhead = draftsAhead(subscriptions);
    return new PreviewInputs(draftsAhead, usage.linesAhead(subscriptions, draftsAhead));
  }

  /** The customers' drafts that will finalize by themselves, and so use their credit first. */
  private List<Invoice> draftsAhead(List<Subscription> subscriptions) {
    if (subscriptions.isEmpty()) {
      return List.of();
    }
    return invoices
        .draftsOfCustomers(subscriptions.stream().map(Subscription::customerId).toList())
        .stream()
        .filter(draft -> draft.subscriptionId() != null)
        .toList();
  }

  public InvoicePreview preview(
      Subscription subscription, Instant start, Inputs inputs, PreviewInputs previewInputs) {
    NextPeriod next = NextPeriod.of(subscription, start);
    return preview(
        subscription,
        spec(subscription, next),
        PeriodLines.of(next, subscription, inputs.billablePrices()),
        inputs.pending(),
        previewInputs);
  }

  /** As if the charges that are in flight had succeeded, which frees the credits that wait. */
  Inputs laterInputs(Subscription subscription) {
    return new Inputs(
        inputs(List.of(subscription)).billablePrices(),
        invoiceItems.billableLater(subscription.customerId(), subscription.id()));
  }

  /** What is left to bill when it ends: its pending items, and its usage so far. */
  InvoicePreview previewFinal(
      Subscription subscription, Instant endsAt, List<Invoice> draftsAhead) {
    return preview(
        subscription,
        subscription.invoiceSpec(BillingReason.SUBSCRIPTION_CANCEL, new TimeRange(endsAt, endsAt)),
        List.of(),
        laterInputs(subscription).pending().ownedBy(subscription.id()),
        new PreviewInputs(
            draftsAhead,
            Map.of(subscription.id(), usage.finalLines(subscription, endsAt, draftsAhead))));
  }

  /** A draft, with what the balance will pay of it once it is finalized. */
  InvoicePreview previewDraft(Subscription subscription, Invoice draft, List<Invoice> draftsAhead) {
    return InvoicePreview.of(
        subscription.invoiceSpec(draft.reason(), draft.period()),
        draft.view().taxExempt(),
        draft.lines(),
        balanceAfter(subscription, draftsAhead.subList(0, draftsAhead.indexOf(draft))),
        List.of());
  }

  private long balanceAfter(Subscription subscription, List<Invoice> draftsAhead) {
    long balance =
        entities
            .referred(Customer.class, subscription.customerId())
            .balance(subscription.currency());
    for (Invoice draft : draftsAhead) {
      if (draft.customerId().equals(subscription.customerId())
          && draft.currency().equals(subscription.currency())) {
        balance -= InvoiceTotals.balanceApplied(draft.total(), balance);
      }
    }
    return balance;
  }

  private InvoicePreview preview(
      Subscription subscription,
      InvoiceSpec spec,
      List<InvoiceLine> own,
      PendingItems items,
      PreviewInputs previewInputs) {
    List<Invoice> draftsAhead = previewInputs.draftsAhead();
    long balance = balanceAfter(subscription, draftsAhead);
    TaxExemption status = taxStatus(subscription);
    PendingItems.ByTaxStatus pending = items.byTaxStatus(spec, status);
    List<InvoiceLine> usageAhead =
        statuses.stated(
            subscription.customerId(),
            subscription.id(),
            previewInputs.usage().getOrDefault(subscription.id(), List.of()));
    List<SeparateInvoicePreview> separate =
        spec.reason() == BillingReason.SUBSCRIPTION_CANCEL
                || isRenewal(subscription, spec.period().start())
            ? previewSeparate(spec, pending, usageAhead, balance)
            : List.of();
    balance -= separate.stream().mapToLong(SeparateInvoicePreview::balanceAppliedAtom).sum();
    List<InvoiceLine> lines = new ArrayList<>(pending.ofCurrent().appendTo(spec, own));
    usageAhead.stream().filter(line -> line.suits(status)).forEach(lines::add);
    return InvoicePreview.of(
        spec, status, pricing.preview(spec, lines, draftsAhead), balance, separate);
  }

  /** Usage becomes items only at the renewal, so a credit for it is not among them yet. */
  private static List<SeparateInvoicePreview> previewSeparate(
      InvoiceSpec spec,
      PendingItems.ByTaxStatus pending,
      List<InvoiceLine> usageAhead,
      long balance) {
    Map<TaxExemption, PendingItems> others = pending.others();
    List<TaxExemption> inOrder =
        Stream.concat(others.keySet().stream(), Stream.of(TaxExemption.values()))
            .filter(status -> status != pending.current())
            .distinct()
            .toList();
    List<SeparateInvoicePreview> previews = new ArrayList<>();
    long left = balance;
    for (TaxExemption status : inOrder) {
      List<List<InvoiceLine>> parts =
          new ArrayList<>(others.getOrDefault(status, PendingItems.NONE).linesByInvoice(spec));
      List<InvoiceLine> credits =
          usageAhead.stream().filter(line -> line.requiredStatus() == status).toList();
      if (!credits.isEmpty()) {
        List<InvoiceLine> last = parts.isEmpty() ? List.of() : parts.remove(parts.size() - 1);
        parts.add(Stream.concat(last.stream(), credits.stream()).toList());
      }
      for (List<InvoiceLine> lines : parts) {
        SeparateInvoicePreview preview = SeparateInvoicePreview.of(status, lines, left);
        left -= preview.balanceAppliedAtom();
        previews.add(preview);
      }
    }
    return previews;
  }

  /**
   * An invoice that restarts billing comes alone, and leaves other statuses to the next renewal.
   */
  private static boolean isRenewal(Subscription subscription, Instant start) {
    return !start.isAfter(subscription.cycle().period().end());
  }

  private TaxExemption taxStatus(Subscription subscription) {
    return entities.referred(Customer.class, subscription.customerId()).taxExempt();
  }

  private static InvoiceSpec spec(Subscription subscription, NextPeriod next) {
    BillingCycle cycle = subscription.cycle();
    if (cycle.invoiceId() == null && !subscription.isInTrialPeriod()) {
      return subscription.invoiceSpec(BillingReason.SUBSCRIPTION_CREATE, next.billed());
    }
    boolean followsOn =
        next.billed().start().equals(cycle.period().end())
            && cycle.pendingBreak() != PeriodBreak.PAUSE;
    return subscription.invoiceSpec(
        next.isWhole() || followsOn
            ? BillingReason.SUBSCRIPTION_CYCLE
            : BillingReason.SUBSCRIPTION_RESUME,
        next.billed());
  }
}
