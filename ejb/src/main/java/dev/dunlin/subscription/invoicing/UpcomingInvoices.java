package dev.dunlin.subscription.invoicing;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.metered.MeteredBilling;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells what a subscription will be billed next. */
@ApplicationScoped
public class UpcomingInvoices {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SubscriptionInvoices invoices;
  @Inject MeteredBilling usage;

  /** Times {@code invoice.upcoming} by the next invoice, which a pause or a later start moves. */
  public void planNotice(Subscription subscription) {
    NextStep.nextPeriodAt(subscription)
        .ifPresent(
            at ->
                subscription
                    .cycle()
                    .noticeInvoiceAt(at, account.settings().upcomingInvoiceDays(), account.now()));
  }

  public List<UpcomingInvoice> all(String id) {
    return all(entities.get(Subscription.class, id));
  }

  /** Its drafts, and then the invoice of its next period or its final one. */
  public List<UpcomingInvoice> all(Subscription subscription) {
    SubscriptionInvoices.PreviewInputs ahead = invoices.previewInputs(List.of(subscription));
    List<UpcomingInvoice> all = new ArrayList<>();
    for (Invoice draft : ahead.draftsAhead()) {
      Instant at = draft.view().finalizesAt();
      if (subscription.id().equals(draft.subscriptionId())
          && at != null
          && at.isAfter(account.now())) {
        all.add(
            new UpcomingInvoice(
                UpcomingInvoice.UpcomingKind.DRAFT,
                at,
                draft.lines().stream().anyMatch(InvoiceLine::isUsage),
                invoices.previewDraft(subscription, draft, ahead.draftsAhead())));
      }
    }
    NextStep.nextInvoiceAt(subscription)
        .map(
            at ->
                new UpcomingInvoice(
                    UpcomingInvoice.UpcomingKind.NEXT_PERIOD,
                    at,
                    usage.isCounting(subscription),
                    invoices.preview(subscription, at, invoices.laterInputs(subscription), ahead)))
        .or(() -> finalInvoice(subscription, ahead.draftsAhead()))
        .ifPresent(all::add);
    return all;
  }

  /** A cancellation that refunds works out its last invoice on the day. */
  private Optional<UpcomingInvoice> finalInvoice(
      Subscription subscription, List<Invoice> draftsAhead) {
    Cancellation planned = subscription.plannedChanges().cancellation();
    if (planned != null
        && (planned.refund() == RefundOption.FULL || planned.refund() == RefundOption.PRORATED)) {
      return Optional.empty();
    }
    return NextStep.endsAt(subscription)
        .map(
            at ->
                new UpcomingInvoice(
                    UpcomingInvoice.UpcomingKind.FINAL,
                    at,
                    usage.isCounting(subscription),
                    invoices.previewFinal(subscription, at, draftsAhead)))
        .filter(
            last ->
                last.includesUsage()
                    || !last.invoice().lines().isEmpty()
                    || !last.invoice().separateInvoices().isEmpty());
  }

  /** The invoice of the next billed period, if nothing changes until then. */
  public InvoicePreview of(String id) {
    Subscription subscription = entities.get(Subscription.class, id);
    Instant at =
        NextStep.nextInvoiceAt(subscription)
            .orElseThrow(
                () ->
                    Refusal.conflict(
                            "no_upcoming_invoice",
                            "The subscription is "
                                + Json.name(subscription.status())
                                + " and, as things stand, will not be billed for another period.")
                        .with("status", subscription.status()));
    List<Subscription> one = List.of(subscription);
    return invoices.preview(subscription, at, invoices.inputs(one), invoices.previewInputs(one));
  }
}
