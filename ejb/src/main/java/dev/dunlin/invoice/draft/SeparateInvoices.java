package dev.dunlin.invoice.draft;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.customer.CustomerTermsChanged;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.item.TaxStatuses;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An invoice states one tax status. Items that were taxed under another go on an invoice of their
 * own, which states theirs.
 */
@ApplicationScoped
public class SeparateInvoices {
  @Inject AccountEntities entities;
  @Inject EventLog events;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceItemService items;
  @Inject InvoicePricing pricing;
  @Inject TaxStatuses statuses;

  /**
   * Bills items of one status that cannot go on an invoice with this spec. It does not wait for the
   * draft's hour, so a credit is in the balance when that invoice is finalized.
   */
  public void issue(InvoiceSpec beside, PendingItems apart) {
    for (List<InvoiceLine> lines : apart.linesByInvoice(beside)) {
      InvoiceSpec spec = specBeside(beside, spanOf(lines));
      drafts.issue(drafts.draft(spec, List.of(), apart), Dispatch.QUEUED);
    }
  }

  static InvoiceSpec specBeside(InvoiceSpec other, TimeRange period) {
    return new InvoiceSpec(
        other.customerId(),
        other.subscriptionId(),
        BillingReason.SUBSCRIPTION_UPDATE,
        other.currency(),
        other.terms(),
        period,
        null,
        other.pricing());
  }

  /** Runs after the customer's coupon has changed, and before their drafts are priced again. */
  void follow(
      @Observes @Priority(Interceptor.Priority.LIBRARY_AFTER - 1) CustomerTermsChanged changed) {
    entities
        .list(
            Invoice.class,
            new Where().is("customer_id", changed.customer().id()).and("status = 'DRAFT'"))
        .forEach(this::separate);
  }

  /** Version 0.1.0 may have left a draft with lines of two statuses. */
  void check(
      @Observes @Priority(Interceptor.Priority.LIBRARY_AFTER)
          InvoiceChanges.Finalizing finalizing) {
    finalizing.drafts().forEach(this::separate);
  }

  private void separate(Invoice draft) {
    // A decline voids a change's invoice, and could not take back a credit that had left it.
    if (draft.terms().isFrozen()
        || draft.subscriptionId() == null
        || draft.collection().isVoidIfUnpaid()) {
      return;
    }
    List<InvoiceLine> lines =
        statuses.stated(draft.customerId(), draft.subscriptionId(), draft.lines());
    if (lines.stream().allMatch(line -> line.requiredStatus() == null)) {
      return;
    }
    TaxExemption status = pricing.taxStatusOf(draft, lines);
    if (lines.stream().allMatch(line -> line.invoiceItemId() == null || line.suits(status))) {
      return;
    }
    InvoiceView before = draft.view();
    InvoiceSpec spec = specOf(draft);
    List<PendingItems> apart =
        List.copyOf(items.on(draft).byTaxStatus(spec, status).others().values());
    Set<String> moved = new HashSet<>();
    apart.forEach(ofOneStatus -> moved.addAll(AccountEntity.ids(ofOneStatus.release())));
    pricing.reprice(
        draft, lines.stream().filter(line -> !moved.contains(line.invoiceItemId())).toList());
    events.changed(EventType.INVOICE_UPDATED, before, draft.view());
    apart.forEach(ofOneStatus -> issue(spec, ofOneStatus));
  }

  private static InvoiceSpec specOf(Invoice draft) {
    return new InvoiceSpec(
        draft.customerId(),
        draft.subscriptionId(),
        draft.reason(),
        draft.currency(),
        new PaymentTerms(
            draft.view().collectionMethod(),
            draft.netD(),
            draft.collection().preferredMethodId(),
            draft.collection().mandateId()),
        draft.period(),
        null,
        new PricingTerms(draft.terms().subscriptionDiscountId(), draft.terms().taxRateIds()));
  }

  private static TimeRange spanOf(List<InvoiceLine> lines) {
    return new TimeRange(
        Collections.min(lines.stream().map(line -> requireNonNull(line.periodStart())).toList()),
        Collections.max(lines.stream().map(line -> requireNonNull(line.periodEnd())).toList()));
  }
}
