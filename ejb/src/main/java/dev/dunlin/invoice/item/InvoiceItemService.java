package dev.dunlin.invoice.item;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Deleted;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates, reads and deletes invoice items. */
@Stateless
@TransactionAttribute(MANDATORY)
public class InvoiceItemService {
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject BilledSubscriptions subscriptions;
  @Inject InvoicePricing pricing;
  @Inject DraftTerms terms;
  @Inject TaxStatuses statuses;
  @Inject ItemDeletions deletions;

  public InvoiceItemView create(NewInvoiceItem request) {
    if (request.invoiceId() != null) {
      return addToDraft(
          locks.lockOwnerOf(Invoice.class, request.invoiceId(), "invoice_id"), request);
    }
    if (request.customerId() == null) {
      throw Refusal.invalid("customer_id", "or invoice_id is required");
    }
    Customer customer = entities.lock(Customer.class, request.customerId(), "customer_id");
    CurrencyCode currency = request.currency();
    if (request.subscriptionId() != null) {
      CurrencyCode billedIn =
          subscriptions.currencyOfRunning(request.subscriptionId(), customer.id());
      if (currency != null && !currency.equals(billedIn)) {
        throw Refusal.invalid("currency", "must be the subscription's, " + billedIn);
      }
      currency = billedIn;
    }
    if (currency == null) {
      throw Refusal.missing("currency");
    }
    return announce(entities.add(item(customer.id(), request.subscriptionId(), currency, request)));
  }

  /** Holds lines for a subscription's next invoice, or with none, for the customer's. */
  public PendingItems defer(
      String customerId,
      @Nullable String subscriptionId,
      CurrencyCode currency,
      List<InvoiceLine> lines) {
    CreationStamp stamp = account.stamp();
    List<InvoiceItem> made =
        statuses.stated(customerId, subscriptionId, lines).stream()
            .map(line -> new InvoiceItem(stamp, customerId, subscriptionId, currency, line, null))
            .toList();
    for (List<InvoiceItem> group : ItemGroups.of(made)) {
      String prorationId = Ids.next("pro");
      for (InvoiceItem item : group) {
        item.replaceLine(item.line().partOf(prorationId));
        announce(entities.add(item));
      }
    }
    return new PendingItems(made);
  }

  public PendingItems pendingOf(Collection<String> customerIds) {
    return new PendingItems(
        entities.list(
            InvoiceItem.class,
            new Where().in("customer_id", customerIds).and("invoice_id is null")));
  }

  /** Only the subscription's own, not those of the customer at large. */
  public PendingItems pendingOf(String customerId, String subscriptionId) {
    return new PendingItems(entities.list(InvoiceItem.class, ownedBy(customerId, subscriptionId)));
  }

  /** The pending items that the next invoices of these subscriptions may take now. */
  public PendingItems billableOf(
      Collection<String> customerIds, Collection<String> subscriptionIds) {
    return billable(
        takenBy(customerIds, subscriptionIds), invoice -> invoice.status() != InvoiceStatus.DRAFT);
  }

  /**
   * A subscription's own, to be billed out of turn. A draft counts as unpaid, since it may yet be
   * voided.
   */
  public PendingItems billableAlone(String customerId, String subscriptionId) {
    return billable(ownedBy(customerId, subscriptionId), invoice -> true);
  }

  /** Those that a later invoice may take, if the drafts and the charges in flight get paid. */
  public PendingItems billableLater(String customerId, String subscriptionId) {
    return billable(
        takenBy(List.of(customerId), List.of(subscriptionId)),
        invoice -> invoice.status() != InvoiceStatus.DRAFT && !invoice.collection().isInFlight());
  }

  private PendingItems billable(Where where, Predicate<Invoice> isUnpaid) {
    PendingItems pending = new PendingItems(entities.list(InvoiceItem.class, where));
    statuses.presume(pending.remaining());
    List<String> credited =
        pending.credits().stream()
            .map(credit -> credit.get(0).subscriptionId())
            .filter(Objects::nonNull)
            .toList();
    if (credited.isEmpty()) {
      return pending;
    }
    return pending.withoutUnpaidCredits(
        entities
            .list(
                Invoice.class,
                new Where().in("subscription_id", credited).and("status not in ('PAID', 'VOID')"))
            .stream()
            .filter(isUnpaid)
            .toList());
  }

  static Where ownedBy(String customerId, String subscriptionId) {
    return new Where()
        .is("customer_id", customerId)
        .and("invoice_id is null")
        .is("subscription_id", subscriptionId);
  }

  private static Where takenBy(Collection<String> customerIds, Collection<String> subscriptionIds) {
    return new Where()
        .in("customer_id", customerIds)
        .and("invoice_id is null")
        .when(
            "(subscription_id is null or subscription_id = any(string_to_array(?, ',')))",
            String.join(",", subscriptionIds));
  }

  /** The items that a draft has taken. */
  public PendingItems on(Invoice draft) {
    List<InvoiceItem> taken =
        entities.list(InvoiceItem.class, new Where().is("invoice_id", draft.id()));
    statuses.presume(taken);
    return new PendingItems(taken);
  }

  public InvoiceItemView get(String id) {
    return entities.get(InvoiceItem.class, id).view();
  }

  public Page<InvoiceItemView> list(
      PaymentFilter filter, @Nullable Boolean pending, PageRequest page) {
    Where where =
        new Where()
            .is("customer_id", filter.customerId())
            .is("subscription_id", filter.subscriptionId())
            .is("invoice_id", filter.invoiceId())
            .when("(invoice_id is null) = ?", pending);
    return entities.page(InvoiceItem.class, where, page).map(InvoiceItem::view);
  }

  /** The items that deleting this one deletes: itself, and the rest of its proration. */
  public List<InvoiceItemView> deletedWith(String id) {
    return deletions.groupOf(entities.get(InvoiceItem.class, id)).stream()
        .map(InvoiceItem::view)
        .toList();
  }

  /** A proration is deleted whole, or not at all. */
  public Deleted delete(String id) {
    InvoiceItem item = locks.lockOwnerOf(InvoiceItem.class, id, null);
    List<InvoiceItem> group = deletions.groupOf(item);
    Set<String> itemIds = Set.copyOf(AccountEntity.ids(group));
    for (Invoice draft :
        group.stream().flatMap(each -> deletions.invoiceOf(each).stream()).distinct().toList()) {
      InvoiceView before = draft.view();
      pricing.reprice(
          draft,
          before.lines().stream()
              .filter(
                  line -> line.invoiceItemId() == null || !itemIds.contains(line.invoiceItemId()))
              .toList());
      events.changed(EventType.INVOICE_UPDATED, before, draft.view());
    }
    group.forEach(this::remove);
    return Deleted.of(item.view());
  }

  public InvoiceItemView remove(InvoiceItem item) {
    terms.drop(item);
    entities.remove(item);
    return events.changed(EventType.INVOICE_ITEM_DELETED, item.view(), item.view());
  }

  /**
   * Makes the items of an invoice that is being voided pending again. A draft or a failed sign-up
   * has never really billed them. On a subscription's other invoices, charges are forgiven with the
   * rest, but a credit is still owed to the customer.
   */
  public void release(Invoice invoice) {
    List<InvoiceItem> taken =
        entities.list(InvoiceItem.class, new Where().is("invoice_id", invoice.id()));
    if (invoice.status() == InvoiceStatus.DRAFT
        || invoice.reason() == BillingReason.SUBSCRIPTION_CREATE) {
      taken.forEach(item -> item.putOn(null));
    } else if (invoice.subscriptionId() != null) {
      new PendingItems(taken).credits().forEach(credit -> credit.forEach(item -> item.putOn(null)));
    }
  }

  /**
   * All the credit that is on its way to the balance must fit there, or an invoice could not be
   * finalized.
   */
  private void checkCreditFits(String customerId, CurrencyCode currency, long amountAtom) {
    if (amountAtom >= 0) {
      return;
    }
    LongStream pending =
        pendingOf(List.of(customerId)).remaining().stream()
            .filter(item -> item.currency().equals(currency))
            .mapToLong(item -> item.line().amountAtom());
    LongStream drafted =
        entities
            .list(
                Invoice.class,
                new Where()
                    .is("customer_id", customerId)
                    .is("status", InvoiceStatus.DRAFT)
                    .is("currency", currency.code()))
            .stream()
            .mapToLong(Invoice::total);
    long coming =
        LongStream.concat(pending, drafted).filter(amount -> amount < 0).sum() + amountAtom;
    if (!Atoms.fits(entities.referred(Customer.class, customerId).balance(currency) - coming)) {
      throw Refusal.invalid("amount_atom", "would take the customer's credit past " + Atoms.MAX);
    }
  }

  private InvoiceItemView addToDraft(Invoice draft, NewInvoiceItem request) {
    InvoiceView before = draft.view();
    draft.requireDraft("have its lines changed");
    if (request.customerId() != null && !request.customerId().equals(draft.customerId())) {
      throw Refusal.invalid("customer_id", "is not the invoice's customer");
    }
    if (request.subscriptionId() != null
        && !request.subscriptionId().equals(draft.subscriptionId())) {
      throw Refusal.invalid("subscription_id", "is not the invoice's subscription");
    }
    CurrencyCode currency = request.currency() == null ? before.currency() : request.currency();
    if (currency == null) {
      throw Refusal.missing("currency");
    }
    if (!draft.accepts(currency)) {
      throw Refusal.invalid("currency", "must be the invoice's, " + draft.currency());
    }
    if (before.lines().size() >= InvoiceTotals.MAX_LINES) {
      throw Refusal.invalid(
          "invoice_id", "has " + InvoiceTotals.MAX_LINES + " lines already, which is the limit");
    }

    InvoiceItem item =
        entities.add(item(draft.customerId(), draft.subscriptionId(), currency, request));
    item.putOn(draft.id());
    try {
      pricing.reprice(
          draft, Stream.concat(before.lines().stream(), Stream.of(item.line())).toList());
    } catch (AmountTooLarge overflow) {
      throw Refusal.invalid("amount_atom", "would take the invoice's total past " + Atoms.MAX);
    }
    InvoiceItemView added = announce(item);
    events.changed(EventType.INVOICE_UPDATED, before, draft.view());
    return added;
  }

  private InvoiceItem item(
      String customerId,
      @Nullable String subscriptionId,
      CurrencyCode currency,
      NewInvoiceItem request) {
    checkCreditFits(customerId, currency, request.amountAtom());
    String description =
        requireNonNullElse(
            request.description(), request.amountAtom() < 0 ? "Credit" : "One-off charge");
    InvoiceItem item =
        new InvoiceItem(
            account.stamp(),
            customerId,
            subscriptionId,
            currency,
            InvoiceLine.oneOff(description, request.amountAtom()),
            request.metadata());
    terms.set(item, request);
    if (item.line().taxRateIds() != null && !PendingItems.fitsWithAnyTax(request.amountAtom())) {
      throw Refusal.invalid("amount_atom", "is too large to be taxed");
    }
    return item;
  }

  private InvoiceItemView announce(InvoiceItem item) {
    return events.created(EventType.INVOICE_ITEM_CREATED, item.view());
  }
}
