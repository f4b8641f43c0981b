package dev.dunlin.invoice.draft;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.item.TaxStatuses;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/**
 * A change whose own invoice credits the old plan may find that plan billed under another tax
 * status. The credit then gets a separate invoice. If a decline would undo the change, that invoice
 * stays a draft until the change is paid, and is deleted if it is not.
 */
@ApplicationScoped
public class ChangeCredits {
  /** What stays on the change's invoice. */
  record Rest(List<InvoiceLine> own, PendingItems pending) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceItemService items;
  @Inject TaxStatuses statuses;

  Rest setApart(InvoiceSpec change, List<InvoiceLine> own, PendingItems pending) {
    TaxExemption status = entities.referred(Customer.class, change.customerId()).taxExempt();
    List<InvoiceLine> lines = statuses.stated(change.customerId(), change.subscriptionId(), own);
    PendingItems deferred =
        items.defer(
            change.customerId(),
            change.subscriptionId(),
            requireNonNull(change.currency()),
            lines.stream().filter(line -> !line.suits(status)).toList());
    PendingItems.ByTaxStatus taken = pending.byTaxStatus(change, status);
    List<PendingItems> apart = new ArrayList<>(taken.others().values());
    apart.addAll(deferred.byTaxStatus(change, status).all().values());
    apart.forEach(credits -> draft(change, credits));
    return new Rest(lines.stream().filter(line -> line.suits(status)).toList(), taken.ofCurrent());
  }

  void paid(@Observes InvoiceChanges.Paid paid) {
    paid.invoices().forEach(invoice -> waitingFor(invoice).forEach(drafts::finalizeSoon));
  }

  void voided(@Observes InvoiceChanges.Voided voided) {
    for (Invoice draft : waitingFor(voided.invoice())) {
      items.on(draft).release().forEach(items::remove);
      entities.remove(draft);
      events.changed(EventType.INVOICE_DELETED, draft.view(), draft.view());
    }
  }

  /** Its period is empty, so that a cancellation in the meantime leaves it to the charge. */
  private void draft(InvoiceSpec change, PendingItems credits) {
    InvoiceSpec spec =
        SeparateInvoices.specBeside(change, new TimeRange(account.now(), account.now()));
    while (!credits.remaining().isEmpty()) {
      Invoice draft = drafts.draft(spec, List.of(), credits);
      if (change.terms().isAutomatic()) {
        events.created(EventType.INVOICE_CREATED, draft.view());
      } else {
        drafts.issue(draft, Dispatch.QUEUED);
      }
    }
  }

  /** They were made just before it, and have no time at which they finalize. */
  private List<Invoice> waitingFor(Invoice invoice) {
    boolean isChange =
        invoice.reason() == BillingReason.SUBSCRIPTION_UPDATE
            || invoice.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE;
    if (!isChange || !invoice.collection().isVoidIfUnpaid()) {
      return List.of();
    }
    return entities.list(
        Invoice.class,
        new Where()
            .is("subscription_id", invoice.subscriptionId())
            .when("created_at = ?", invoice.createdAt())
            .when("id < ?", invoice.id())
            .is("reason", BillingReason.SUBSCRIPTION_UPDATE)
            .and("status = 'DRAFT' and finalizes_at is null"));
  }
}
