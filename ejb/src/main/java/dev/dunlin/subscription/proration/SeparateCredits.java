package dev.dunlin.subscription.proration;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A change's credit has an invoice of its own if it has another tax status than the charge. It must
 * still stand or fall with that charge.
 */
@ApplicationScoped
public class SeparateCredits {
  @Inject CurrentAccount account;
  @Inject Prorations prorations;
  @Inject InvoiceItemService items;
  @Inject InvoiceDrafts drafts;

  public void takeBackAfterVoiding(Subscription subscription, Invoice voided) {
    String periodInvoiceId = subscription.cycle().invoiceId();
    if (periodInvoiceId == null || voided.reason() != BillingReason.SUBSCRIPTION_UPDATE) {
      return;
    }
    Set<String> prorationIds =
        voided.lines().stream()
            .map(InvoiceLine::prorationId)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    PeriodBilling billing = prorations.billingOf(subscription, periodInvoiceId);
    List<InvoiceLine> ofHeld = billing.invoiced(invoice -> creditsHeld(invoice, voided, billing));
    takeBack(
        subscription,
        billing.invoiced(invoice -> invoice.status() == InvoiceStatus.PAID).stream()
            .filter(line -> line.creditedLineId() != null && line.amountAtom() < 0)
            .filter(line -> prorationIds.contains(line.prorationId()) || ofHeld.contains(line))
            .toList());
  }

  /** At once, so that the credit that a void has returned pays for nothing else first. */
  public void takeBack(Subscription subscription, List<InvoiceLine> credits) {
    if (credits.isEmpty()) {
      return;
    }
    ProrationCalculator calculator =
        new ProrationCalculator(subscription.currency(), subscription.cycle().invoiceId());
    InvoiceSpec spec =
        subscription.invoiceSpec(
            BillingReason.SUBSCRIPTION_UPDATE, subscription.cycle().billed().from(account.now()));
    PendingItems deferred =
        items.defer(
            subscription.customerId(),
            subscription.id(),
            subscription.currency(),
            InvoiceTotals.taxed(credits.stream().map(calculator::takeBack).toList()));
    for (PendingItems ofOneStatus : deferred.byTaxStatus(spec, TaxExemption.NONE).all().values()) {
      drafts.issue(drafts.draft(spec, List.of(), ofOneStatus), Dispatch.INLINE);
    }
  }

  /** A held change's lines are no items, so its credit is known by being drafted just before it. */
  private static boolean creditsHeld(Invoice invoice, Invoice change, PeriodBilling billing) {
    int place = billing.invoices().indexOf(change);
    return billing.invoices().indexOf(invoice) == place - 1
        && invoice.createdAt().equals(change.createdAt())
        && change.lines().stream().allMatch(line -> line.invoiceItemId() == null)
        && invoice.lines().stream().allMatch(line -> line.creditedLineId() != null);
  }
}
