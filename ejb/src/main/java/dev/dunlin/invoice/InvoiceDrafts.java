package dev.dunlin.invoice;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/** Makes drafts, and sends them on their way. */
@ApplicationScoped
public class InvoiceDrafts {
  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject DueWork dueWork;
  @Inject FinalizeInvoices finalizer;
  @Inject InvoicePricing pricing;

  /** Records no event yet, so that the change that caused the invoice can record its own first. */
  public Invoice draft(InvoiceOrder order, List<InvoiceLine> own, PendingItems pending) {
    Invoice draft = new Invoice(account.origin(), order);
    pricing.reprice(draft, pending.appendTo(order, own));
    rows.add(draft);
    pending.takenBy(order, own).forEach(item -> item.putOn(draft.id()));
    if (order.reason() == BillingReason.SUBSCRIPTION_CREATE) {
      draft.collection().neverRetry();
    } else if (order.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE && draft.isAutomatic()) {
      draft.collection().voidIfUnpaid();
    } else if (order.reason() == BillingReason.SUBSCRIPTION_CHARGE) {
      draft.collection().voidIfUnpaid();
    }
    return draft;
  }

  /** Puts more pending items on a draft that was made from such an order. */
  public void append(Invoice draft, InvoiceOrder order, PendingItems pending) {
    InvoiceView before = draft.view();
    List<InvoiceItem> taken = pending.takenBy(order, before.lines());
    if (!taken.isEmpty()) {
      pricing.reprice(draft, pending.appendTo(order, before.lines()));
      taken.forEach(item -> item.putOn(draft.id()));
      events.changed(EventType.INVOICE_UPDATED, before, draft.view());
    }
  }

  /** Leaves it a draft for the account's delay, in which items can still be added. */
  public void issueAfterDelay(Invoice draft) {
    finalizeAt(
        draft, account.now().plusSeconds(account.settings().invoiceFinalizationDelaySeconds()));
  }

  /** A worker queues it instead, so that the number counter is taken once for a whole batch. */
  public void issueNow(Invoice draft) {
    if (UnitOfWork.current().scope().isRequest()) {
      events.created(EventType.INVOICE_CREATED, draft.view());
      finalizer.finalizeAll(List.of(draft));
    } else {
      finalizeAt(draft, account.now());
    }
  }

  private void finalizeAt(Invoice draft, Instant time) {
    draft.finalizeAt(time);
    events.created(EventType.INVOICE_CREATED, draft.view());
    dueWork.set(InvoiceWork.KIND, draft.id(), draft.customerId(), time);
  }
}
