package dev.dunlin.subscription.cancellation;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.creditnote.GiveBackCeiling;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.payment.refund.RefundReason;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.proration.BilledTime;
import dev.dunlin.subscription.proration.CreditedTime;
import dev.dunlin.subscription.proration.PendingProrations;
import dev.dunlin.subscription.proration.PeriodBilling;
import dev.dunlin.subscription.proration.ProrationCalculator;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Gives back what was paid for a cancelled period. It goes back to its charges, and what was not
 * paid by a charge becomes a credit.
 */
@ApplicationScoped
public class CancellationRefunds {
  static final String UNCHARGED =
      "Credit on cancellation, for what was paid from the balance, by a credit or out of band";

  @Inject Prorations prorations;
  @Inject PendingProrations pendingProrations;
  @Inject InvoiceItemService invoiceItems;
  @Inject Refunds refunds;
  @Inject GiveBackCeiling ceiling;

  BillingResult giveBack(
      Subscription subscription,
      String periodInvoiceId,
      RefundOption option,
      Instant at,
      Dispatch dispatch) {
    PeriodBilling billing = prorations.billingOf(subscription, periodInvoiceId);
    Predicate<Invoice> isPaid = invoice -> invoice.status() == InvoiceStatus.PAID;
    List<InvoiceLine> paid = billing.invoiced(isPaid);
    List<Invoice> paidInvoices = billing.billing(isPaid);
    TimeRange billed = subscription.cycle().billed();
    boolean isFull = option == RefundOption.FULL;
    if (isFull) {
      billing.pending().forEach(invoiceItems::remove);
    }
    List<InvoiceLine> pending =
        isFull ? List.of() : pendingProrations.setAsideUnpaid(subscription, billing, at);
    List<InvoiceLine> pendingOfPaid = PeriodBilling.creditsOf(paid, pending);
    List<InvoiceLine> unused =
        isFull
            ? List.of()
            : prorations.credits(
                subscription, new BilledTime(both(paid, pendingOfPaid), billed).netFrom(at));
    // A credit of a proration that is still pending is set against it on the final invoice.
    List<InvoiceLine> deferred =
        new ArrayList<>(prorations.credits(subscription, new BilledTime(pending, billed).from(at)));
    List<InvoiceLine> credits = both(unused, deferred);

    GiveBackCeiling.OfPeriod period = ceiling.ofPeriod(periodInvoiceId, paid, paidInvoices);
    // It is negative if a paid invoice has credited a pending line, whose credit then makes it up.
    long owedBack = isFull ? period.billed() : -total(unused);
    // Left to the final invoice, it would become a balance that a departing customer cannot use.
    long pendingCredit = Math.max(0, -total(both(pending, deferred)));
    long returned = Math.max(0, Math.min(period.left(), owedBack + pendingCredit));
    long ofNotes = returned > 0 ? sendWhatNotesOwe(paidInvoices, dispatch) : 0;
    long refunded =
        refunds.begin(
            AccountEntity.ids(paidInvoices),
            returned,
            RefundReason.REQUESTED_BY_CUSTOMER,
            dispatch);

    // The final invoice is left with a credit only for what goes back and no charge can take.
    long offset = pendingCredit - (returned - refunded);
    if (offset != 0) {
      deferred.add(
          new ProrationCalculator(subscription.currency(), periodInvoiceId)
              .adjustment(
                  offset < 0 ? UNCHARGED : "Less what was refunded or never paid",
                  offset,
                  offset < 0
                      ? new CreditedTime(isFull ? billed : billed.from(at), owedBack).first(-offset)
                      : CreditedTime.of(pendingOfPaid, at).last(offset),
                  billing.taxRates()));
    }
    invoiceItems.defer(
        subscription.customerId(), subscription.id(), subscription.currency(), deferred);
    return new BillingResult(credits, List.of(), ofNotes + refunded);
  }

  /** An invoice's next refund stands for a note's that has failed, so that one must go first. */
  private long sendWhatNotesOwe(List<Invoice> invoices, Dispatch dispatch) {
    long sent = 0;
    for (Invoice invoice : invoices) {
      if (invoice.creditedByRefund() > 0) {
        sent +=
            refunds.begin(
                List.of(invoice.id()),
                ceiling.owedByNotes(invoice),
                RefundReason.REQUESTED_BY_CUSTOMER,
                dispatch);
      }
    }
    return sent;
  }

  private static List<InvoiceLine> both(List<InvoiceLine> some, List<InvoiceLine> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  /** What they come to together, as tax is rounded on their sum. */
  static long total(List<InvoiceLine> lines) {
    return InvoiceTotals.of(InvoiceTotals.taxed(lines)).total();
  }
}
