package dev.dunlin.invoice.draft;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceDetails;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.item.DraftTerms;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a person can do to an invoice, short of paying it. */
@Stateless
@TransactionAttribute(MANDATORY)
public class InvoiceService {
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject InvoiceItemService items;
  @Inject InvoiceDrafts drafts;
  @Inject DraftTerms terms;
  @Inject InvoiceFinalizer finalizer;
  @Inject InvoiceCloser closer;
  @Inject EventLog events;
  @Inject Event<InvoiceChanges.WrittenOff> writeOffs;

  public InvoiceView create(NewInvoice request) {
    if (request.collectionMethod() == CollectionMethod.MERCHANT_DRIVEN) {
      throw Refusal.invalid("collection_method", "can be merchant_driven only on a subscription");
    }
    Customer customer = entities.lock(Customer.class, request.customerId(), "customer_id");
    PendingItems pending =
        Boolean.FALSE.equals(request.includePendingItems())
            ? PendingItems.NONE
            : items.pendingOf(List.of(customer.id()));
    CurrencyCode currency = request.currency() == null ? currencyOf(pending) : request.currency();
    InvoiceSpec spec =
        new InvoiceSpec(
            customer.id(),
            null,
            BillingReason.MANUAL,
            currency,
            PaymentTerms.of(request.collectionMethod(), request.netD(), null),
            new TimeRange(account.now(), account.now()),
            null,
            PricingTerms.NONE);
    Invoice draft = drafts.draft(spec, List.of(), pending);
    draft.describe(request.description(), request.metadata());
    terms.set(draft, request.couponId(), request.promotionCode(), request.taxRateIds());
    return events.created(EventType.INVOICE_CREATED, draft.view());
  }

  public InvoiceView update(String id, Patch<InvoiceDetails> patch) {
    Invoice invoice = lock(id);
    InvoiceView before = invoice.view();
    InvoiceDetails wanted = patch.applyTo(invoice.details());
    invoice.describe(wanted.description(), wanted.metadata());
    terms.set(invoice, wanted.couponId(), null, wanted.taxRateIds());
    return events.changedIfDifferent(EventType.INVOICE_UPDATED, before, invoice.view());
  }

  public InvoiceView finalizeDraft(String id) {
    Invoice draft = lock(id);
    draft.requireDraft("be finalized");
    if (draft.lines().isEmpty()) {
      throw Refusal.conflict("invoice_empty", "The draft has no lines. Add an invoice item first.");
    }
    finalizer.finalizeAll(List.of(draft), Dispatch.INLINE);
    return draft.view();
  }

  public InvoiceView markVoid(String id) {
    Invoice invoice = lock(id);
    invoice.requireCanBecome(InvoiceStatus.VOID, "be voided");
    closer.markVoid(invoice, Dispatch.INLINE);
    return invoice.view();
  }

  public InvoiceView markUncollectible(String id) {
    Invoice invoice = lock(id);
    invoice.requireCanBecome(InvoiceStatus.UNCOLLECTIBLE, "be marked uncollectible");
    closer.markUncollectible(invoice);
    writeOffs.fire(new InvoiceChanges.WrittenOff(invoice, Dispatch.INLINE));
    return invoice.view();
  }

  /** Its items go with it. */
  public Deleted deleteDraft(String id) {
    Invoice draft = lock(id);
    draft.requireDraft("be deleted");
    if (draft.subscriptionId() != null) {
      throw Refusal.conflict(
          "subscription_invoice",
          "A subscription's draft records its period, so it cannot be deleted. Void it instead.");
    }
    entities.list(InvoiceItem.class, new Where().is("invoice_id", id)).forEach(items::remove);
    terms.drop(draft);
    entities.remove(draft);
    return Deleted.of(events.changed(EventType.INVOICE_DELETED, draft.view(), draft.view()));
  }

  private Invoice lock(String id) {
    return locks.lockOwnerOf(Invoice.class, id, null);
  }

  private static @Nullable CurrencyCode currencyOf(PendingItems pending) {
    List<CurrencyCode> currencies =
        pending.remaining().stream()
            .filter(item -> item.subscriptionId() == null)
            .map(InvoiceItem::currency)
            .distinct()
            .toList();
    if (currencies.size() > 1) {
      throw Refusal.invalid(
          "currency", "is required, since the customer has pending items in " + currencies);
    }
    return currencies.isEmpty() ? null : currencies.get(0);
  }
}
