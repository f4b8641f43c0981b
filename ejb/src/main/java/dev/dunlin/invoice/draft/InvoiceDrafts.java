package dev.dunlin.invoice.draft;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceDebts;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/** Makes drafts, and sends them on their way. */
@ApplicationScoped
public class InvoiceDrafts {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject DueWork dueWork;
  @Inject InvoiceFinalizer finalizer;
  @Inject InvoicePricing pricing;
  @Inject ChangeCredits changeCredits;

  /** Records no event yet, so that the change that caused the invoice can record its own first. */
  public Invoice draft(InvoiceSpec spec, List<InvoiceLine> own, PendingItems pending) {
    boolean billsOneChange =
        spec.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE
            || (spec.reason() == BillingReason.SUBSCRIPTION_UPDATE && !own.isEmpty());
    if (!billsOneChange) {
      return create(spec, own, pending);
    }
    ChangeCredits.Rest rest = changeCredits.setApart(spec, own, pending);
    return create(spec, rest.own(), rest.pending());
  }

  private Invoice create(InvoiceSpec spec, List<InvoiceLine> own, PendingItems pending) {
    Invoice draft = new Invoice(account.stamp(), spec);
    InvoiceDebts.referenceOfRequest(draft).ifPresent(draft.collection()::collectUnder);
    pricing.reprice(draft, pending.appendTo(spec, own));
    entities.add(draft);
    pending.takenBy(spec, own).forEach(item -> item.putOn(draft.id()));
    if (spec.reason() == BillingReason.SUBSCRIPTION_CREATE) {
      draft.collection().neverRetry();
    } else if (spec.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE && draft.isAutomatic()) {
      draft.collection().voidIfUnpaid();
    } else if (spec.reason() == BillingReason.SUBSCRIPTION_CHARGE) {
      draft.collection().voidIfUnpaid();
    }
    return draft;
  }

  /** Gives its charges a reference, unless its request's Idempotency-Key has given them one. */
  public void collectUnder(Invoice draft, String reference) {
    if (draft.collection().callReference() == null) {
      draft.collection().collectUnder(reference);
    }
  }

  /** Puts more pending items on a draft that was made from this spec. */
  public void append(Invoice draft, InvoiceSpec spec, PendingItems pending) {
    InvoiceView before = draft.view();
    PendingItems suiting = pending.byTaxStatus(spec, before.taxExempt()).ofCurrent();
    List<InvoiceItem> taken = suiting.takenBy(spec, before.lines());
    if (!taken.isEmpty()) {
      pricing.reprice(draft, suiting.appendTo(spec, before.lines()));
      taken.forEach(item -> item.putOn(draft.id()));
      events.changed(EventType.INVOICE_UPDATED, before, draft.view());
    }
  }

  /** Leaves it a draft for the account's delay, in which items can still be added. */
  public void issueAfterDelay(Invoice draft) {
    finalizeAt(
        draft, account.now().plusSeconds(account.settings().invoiceFinalizationDelaySeconds()));
  }

  /** Finalizes it with no delay. When queued, a whole batch takes the number counter once. */
  public void issue(Invoice draft, Dispatch dispatch) {
    if (dispatch == Dispatch.INLINE) {
      events.created(EventType.INVOICE_CREATED, draft.view());
      finalizer.finalizeAll(List.of(draft), dispatch);
    } else {
      finalizeAt(draft, account.now());
    }
  }

  /** For a draft that has been waiting with no time. */
  void finalizeSoon(Invoice draft) {
    InvoiceView before = draft.view();
    draft.finalizeAt(account.now());
    events.changed(EventType.INVOICE_UPDATED, before, draft.view());
    dueWork.set(InvoiceWork.KIND, draft.id(), draft.customerId(), account.now());
  }

  private void finalizeAt(Invoice draft, Instant time) {
    draft.finalizeAt(time);
    events.created(EventType.INVOICE_CREATED, draft.view());
    dueWork.set(InvoiceWork.KIND, draft.id(), draft.customerId(), time);
  }
}
