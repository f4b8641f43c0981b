package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.creditnote.UnusedTimeNotes;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Credits the rest of a period that a plan change cuts short. */
@ApplicationScoped
public class UnusedTime {
  /** The credits for a period's unused time, and the period's invoices that are not paid. */
  public record Credit(List<InvoiceLine> lines, List<Invoice> unpaid) {
    public static final Credit NONE = new Credit(List.of(), List.of());

    /** Only time that was paid for can pay for the new plan. */
    public List<InvoiceLine> spendable() {
      return unpaid.isEmpty() ? lines : List.of();
    }
  }

  @Inject AccountEntities entities;
  @Inject Prorations prorations;
  @Inject UnusedTimeNotes notes;
  @Inject InvoiceItemService items;

  /** There is none for a period whose invoice is a draft, which the change withdraws whole. */
  public Credit from(Subscription subscription, Instant at) {
    BillingCycle cycle = subscription.cycle();
    if (cycle
        .opener(entities)
        .filter(opener -> opener.status() == InvoiceStatus.DRAFT)
        .isPresent()) {
      return Credit.NONE;
    }
    return new Credit(
        prorations.forItems(subscription, List.of(), at),
        prorations
            .billingOf(subscription, requireNonNull(cycle.invoiceId()))
            .billing(
                invoice ->
                    invoice.status() != InvoiceStatus.PAID
                        && invoice.status() != InvoiceStatus.VOID));
  }

  /**
   * For a credit that is not on the change's invoice. It comes off the invoices that are owed, and
   * what cannot is left pending, like the credit of a downgrade.
   */
  public void settle(Subscription subscription, Credit credit) {
    List<InvoiceLine> left = new ArrayList<>(credit.lines());
    // A line that holds the credits to what is left of the period must stay with all of them.
    if (left.stream().allMatch(line -> line.amountAtom() < 0)) {
      credit.unpaid().forEach(invoice -> left.removeAll(notes.lower(invoice, left)));
    }
    items.defer(subscription.customerId(), subscription.id(), subscription.currency(), left);
  }
}
