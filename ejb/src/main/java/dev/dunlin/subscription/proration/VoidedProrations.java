package dev.dunlin.subscription.proration;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.usage.UnbilledUsage;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Keeps pending prorations true when an invoice of their period is voided. */
@ApplicationScoped
public class VoidedProrations {
  @Inject CurrentAccount account;
  @Inject Prorations prorations;
  @Inject InvoiceItemService items;
  @Inject DueWork dueWork;

  public void follow(Subscription subscription, Invoice voided) {
    if (voided.reason().opensPeriod()) {
      rework(subscription, voided, prorations.billingOf(subscription, voided.id()));
    } else {
      adjustedBy(subscription, voided).forEach(billing -> rework(subscription, voided, billing));
    }
    if (subscription.status().hasEnded()) {
      billCreditLater(subscription);
    }
  }

  /** For a change that never applied. A refund may have counted on its invoice to pay a credit. */
  public void limitAfter(Subscription subscription, Invoice voided) {
    for (PeriodBilling billing : adjustedBy(subscription, voided)) {
      List<InvoiceLine> pending = billing.pendingLines();
      if (Atoms.sum(pending, InvoiceLine::totalAmountAtom) < 0) {
        List<InvoiceLine> limited =
            prorations.withinWhatIsKept(
                subscription, pending, billing.standing(), billing, account.now());
        items.defer(
            subscription.customerId(),
            subscription.id(),
            subscription.currency(),
            limited.subList(pending.size(), limited.size()));
      }
    }
  }

  private List<PeriodBilling> adjustedBy(Subscription subscription, Invoice voided) {
    return voided.lines().stream()
        .map(InvoiceLine::adjustedInvoiceId)
        .filter(Objects::nonNull)
        .distinct()
        .map(period -> prorations.billingOf(subscription, period))
        .toList();
  }

  private void rework(Subscription subscription, Invoice voided, PeriodBilling billing) {
    List<InvoiceLine> pending = billing.pendingLines();
    if (pending.isEmpty()) {
      return;
    }
    List<InvoiceLine> standing = billing.standing();
    boolean wasOpener = voided.id().equals(billing.periodInvoiceId());
    if (wasOpener && standing.isEmpty()) {
      billing.pending().forEach(items::remove);
      return;
    }
    // A credit that the invoice carried is pending again.
    List<String> pendingIds = pending.stream().map(InvoiceLine::id).toList();
    VoidedChange change =
        new VoidedChange(
            billing.linesOn(voided).stream()
                .filter(line -> !pendingIds.contains(line.id()))
                .toList(),
            standing,
            pending);
    List<InvoiceLine> affected = wasOpener ? pending : change.affected();
    billing.pending().stream()
        .filter(item -> affected.contains(item.line()))
        .forEach(items::remove);

    List<InvoiceLine> reworked =
        new ArrayList<>(
            prorations.credits(subscription, billing.periodInvoiceId(), change.givenUp()));
    reworked.addAll(affected);
    reworked.removeAll(change.staleCredits());
    // What a credit note gave by lowering this invoice has gone with it.
    reworked.removeIf(line -> line.priceId() == null && line.amountAtom() == voided.credited());
    // A void forgives, so it never leaves a new charge behind.
    if (Atoms.sum(reworked, InvoiceLine::totalAmountAtom) >= 0) {
      reworked.clear();
    }
    List<InvoiceLine> all = new ArrayList<>(pending);
    all.removeAll(affected);
    int untouched = all.size();
    all.addAll(reworked);
    List<InvoiceLine> limited =
        prorations.withinWhatIsKept(subscription, all, standing, billing, account.now());
    String prorationId = Ids.next("pro");
    items.defer(
        subscription.customerId(),
        subscription.id(),
        subscription.currency(),
        limited.stream().skip(untouched).map(line -> line.partOf(prorationId)).toList());
  }

  /** Not at once, since a cancellation that is voiding the invoice refunds the credit itself. */
  private void billCreditLater(Subscription ended) {
    String customerId = ended.customerId();
    List<InvoiceItem> pending = items.pendingOf(customerId, ended.id()).remaining();
    if (Atoms.sum(pending, item -> item.line().amountAtom()) < 0) {
      dueWork.set(UnbilledUsage.LATE_USAGE, customerId, customerId, account.now());
    }
  }
}
