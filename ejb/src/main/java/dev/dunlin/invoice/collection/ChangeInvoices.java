package dev.dunlin.invoice.collection;

import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;

/** Handles an invoice that stands or falls with a change of a subscription's items. */
@ApplicationScoped
public class ChangeInvoices {
  @Inject AccountEntities entities;
  @Inject InvoiceCloser closer;

  /** Whether its change never applied or was undone, once the invoice is void. */
  public static boolean fallsWithItsChange(Invoice invoice) {
    return invoice.reason() == BillingReason.SUBSCRIPTION_UPDATE
        && invoice.collection().isVoidIfUnpaid();
  }

  /** Whether a change of plan or items waits for it to be paid. */
  static boolean holdsItsChange(Invoice invoice) {
    return invoice.collection().isVoidIfUnpaid()
        && !invoice.collection().hasOutlivedSubscription()
        && invoice.reason() != BillingReason.SUBSCRIPTION_CREATE;
  }

  /** The draft gets one attempt, and is voided if that fails. */
  public void chargeOnce(Invoice draft) {
    draft.collection().voidIfUnpaid();
  }

  /** Voids it. What it bills beside the change's own items waits for a later invoice. */
  public void withdraw(Invoice invoice, Set<String> undoneItemIds, Dispatch dispatch) {
    entities.list(InvoiceItem.class, new Where().is("invoice_id", invoice.id())).stream()
        .filter(item -> !undoneItemIds.contains(item.id()))
        .forEach(item -> item.putOn(null));
    invoice.collection().voidIfUnpaid();
    closer.markVoid(invoice, dispatch);
  }
}
