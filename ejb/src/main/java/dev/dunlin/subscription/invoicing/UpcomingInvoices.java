package dev.dunlin.subscription.invoicing;

import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/** Tells what a subscription will be billed next. */
@ApplicationScoped
public class UpcomingInvoices {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SubscriptionInvoices invoices;

  /** Times {@code invoice.upcoming} by the next invoice, which a pause or a later start moves. */
  public void planNotice(Subscription subscription) {
    NextStep.nextPeriodAt(subscription)
        .ifPresent(
            at ->
                subscription
                    .cycle()
                    .noticeInvoiceAt(at, account.settings().upcomingInvoiceDays(), account.now()));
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
