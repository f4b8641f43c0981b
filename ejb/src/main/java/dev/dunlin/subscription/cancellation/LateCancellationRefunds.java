package dev.dunlin.subscription.cancellation;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.creditnote.GiveBackCeiling;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.payment.refund.RefundReason;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.proration.BilledTime;
import dev.dunlin.subscription.proration.CreditedTime;
import dev.dunlin.subscription.proration.PeriodBilling;
import dev.dunlin.subscription.proration.ProrationCalculator;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/**
 * Gives back what a cancellation could not, because the invoice was written off or its charge was
 * in flight.
 */
@ApplicationScoped
public class LateCancellationRefunds {
  @Inject Prorations prorations;
  @Inject Refunds refunds;
  @Inject GiveBackCeiling ceiling;
  @Inject InvoiceItemService items;

  public void refund(Subscription ended, Invoice paid, Dispatch dispatch) {
    Cancellation how = ended.plannedChanges().cancellation();
    String periodInvoiceId = ended.cycle().invoiceId();
    if (how == null
        || periodInvoiceId == null
        || (how.refund() != RefundOption.FULL && how.refund() != RefundOption.PRORATED)
        || !(paid.collection().isVoidIfUnpaid()
            || paid.wasWrittenOffBy(requireNonNull(how.at())))) {
      return;
    }
    PeriodBilling billing = prorations.billingOf(ended, periodInvoiceId);
    // A change that was waiting for this charge never began its period.
    boolean neverBegan =
        paid.collection().isVoidIfUnpaid()
            && paid.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE
            && !paid.id().equals(periodInvoiceId);
    long owed = neverBegan ? paid.total() : owedBack(ended, billing, paid, how);
    long uncharged =
        owed
            - refunds.begin(List.of(paid.id()), owed, RefundReason.REQUESTED_BY_CUSTOMER, dispatch);
    if (uncharged > 0) {
      TimeRange billed = neverBegan ? paid.period() : ended.cycle().billed();
      TimeRange time =
          neverBegan || how.refund() == RefundOption.FULL
              ? billed
              : billed.from(requireNonNull(how.at()));
      InvoiceLine credit =
          new ProrationCalculator(ended.currency(), neverBegan ? paid.id() : periodInvoiceId)
              .adjustment(
                  CancellationRefunds.UNCHARGED,
                  -uncharged,
                  new CreditedTime(time, owed).first(uncharged),
                  neverBegan ? paid.lines().get(0).taxes() : billing.taxRates());
      items.defer(ended.customerId(), ended.id(), ended.currency(), List.of(credit));
    }
  }

  private long owedBack(Subscription ended, PeriodBilling billing, Invoice paid, Cancellation how) {
    List<InvoiceLine> own =
        billing.billedOrPending().stream().filter(paid.lines()::contains).toList();
    long kept = ceiling.ofPeriod(billing.periodInvoiceId(), own, List.of(paid)).left();
    return how.refund() == RefundOption.FULL
        ? kept
        : Math.min(kept, unused(ended, own, requireNonNull(how.at())));
  }

  /** The cancellation did not count these lines' credits, so it has refunded that time itself. */
  private long unused(Subscription ended, List<InvoiceLine> own, Instant at) {
    return -CancellationRefunds.total(
        prorations.credits(ended, new BilledTime(own, ended.cycle().billed()).netFrom(at)));
  }
}
