package dev.dunlin.subscription.arrears;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.customer.Customer;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.invoice.creditnote.CancellationNotes;
import dev.dunlin.invoice.creditnote.GiveBackCeiling;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.proration.PendingProrations;
import dev.dunlin.subscription.proration.PeriodBilling;
import dev.dunlin.subscription.proration.ProrationCalculator;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * When dunning cancels, what was paid for the period beyond the time that was used goes to the
 * customer's balance. The period is credited down to that time, which settles its unpaid invoices.
 */
@ApplicationScoped
public class UnusedPayments {
  /**
   * What is to be credited.
   *
   * @param shares the period's invoices, without any whose charge is in flight
   * @param atoms the overpayment, and what those invoices still ask for the period
   */
  public record Credit(List<CancellationNotes.Share> shares, long atoms) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Prorations prorations;
  @Inject PendingProrations pendingProrations;
  @Inject InvoiceItemService items;
  @Inject GiveBackCeiling ceiling;
  @Inject CancellationNotes notes;
  @Inject PaymentAllocator allocator;
  @Inject SubscriptionInvoices subscriptionInvoices;

  /** What a cancellation now would credit. Empty unless more was paid than has been used. */
  public Optional<Credit> of(Subscription subscription) {
    TimeRange unused = subscription.cycle().billed().from(account.now());
    if (unused.isEmpty() || subscription.status().hasEnded()) {
      return Optional.empty();
    }
    PeriodBilling billing = billing(subscription);
    List<Invoice> invoices = billing.billing(UnusedPayments::stands);
    List<InvoiceLine> lines = billing.invoiced(UnusedPayments::stands);
    UsedTime time = new UsedTime(unused);
    List<CancellationNotes.Share> shares = new ArrayList<>();
    long unpaid = 0;
    long inFlight = 0;
    for (Invoice invoice : invoices) {
      List<InvoiceLine> own = invoice.lines().stream().filter(lines::contains).toList();
      // Money pays an invoice's other lines first, since those have been delivered.
      long due = Math.min(invoice.due(), Math.max(0, total(own)));
      unpaid += due;
      if (invoice.collection().isInFlight()) {
        inFlight += due;
      } else {
        List<InvoiceLine> left =
            own.stream().filter(line -> time.of(List.of(line)) != line.totalAmountAtom()).toList();
        shares.add(new CancellationNotes.Share(invoice, left, total(left) - time.of(left)));
      }
    }
    long pending = isWithdrawn(subscription) ? 0 : time.of(billing.pendingLines());
    long used = Math.max(0, time.of(lines) + pending);
    if (total(lines) - unpaid <= used) {
      return Optional.empty();
    }
    long overpaid =
        ceiling.ofPeriod(billing.periodInvoiceId(), lines, invoices).left() - unpaid - used;
    long atoms = overpaid + unpaid - inFlight;
    long balance =
        entities
            .referred(Customer.class, subscription.customerId())
            .balance(subscription.currency());
    return overpaid > 0 && Atoms.fits(balance + atoms)
        ? Optional.of(new Credit(shares, atoms))
        : Optional.empty();
  }

  /**
   * Before the cancellation, whose last invoice bills what is pending. Of the period's prorations
   * it leaves only a charge for time that was used, which the larger credit then pays.
   */
  public Credit cutPending(Subscription subscription, Credit credit) {
    pendingProrations.cutAt(subscription, account.now());
    PeriodBilling billing = billing(subscription);
    long charge = total(billing.pendingLines());
    if (charge > 0 && !isWithdrawn(subscription)) {
      return new Credit(credit.shares(), credit.atoms() + charge);
    }
    billing.pending().forEach(items::remove);
    return credit;
  }

  /** After the cancellation, so that an invoice that this settles revives nothing. */
  public void giveBack(Subscription ended, Credit credit, Dispatch dispatch) {
    long rest = notes.issue(credit.shares(), credit.atoms());
    credit.shares().forEach(share -> allocator.payFromBalance(share.invoice(), dispatch));
    if (rest > 0) {
      // A credit on the invoice paid for this much, and no note can exceed an invoice's total.
      PeriodBilling billing = billing(ended);
      InvoiceLine line =
          new ProrationCalculator(ended.currency(), billing.periodInvoiceId())
              .adjustment(
                  "Unused time that an earlier credit paid for",
                  -rest,
                  ended.cycle().billed().from(account.now()),
                  billing.taxRates());
      items.defer(ended.customerId(), ended.id(), ended.currency(), List.of(line));
      subscriptionInvoices.billAfterTheEnd(ended, dispatch);
    }
  }

  private PeriodBilling billing(Subscription subscription) {
    return prorations.billingOf(subscription, requireNonNull(subscription.cycle().invoiceId()));
  }

  /** The cancellation voids a renewal that is still a draft, and drops its pending prorations. */
  private boolean isWithdrawn(Subscription subscription) {
    return subscription
        .cycle()
        .opener(entities)
        .filter(opener -> opener.status() == InvoiceStatus.DRAFT)
        .isPresent();
  }

  private static boolean stands(Invoice invoice) {
    return invoice.status() != InvoiceStatus.DRAFT && invoice.status() != InvoiceStatus.VOID;
  }

  private static long total(List<InvoiceLine> lines) {
    return Atoms.sum(lines, InvoiceLine::totalAmountAtom);
  }
}
