package dev.dunlin.subscription.cancellation;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.creditnote.GiveBackCeiling;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.payment.refund.RefundReason;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.proration.BilledTime;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;

/** Makes the refund that a cancellation could not, because the invoice's charge was in flight. */
@ApplicationScoped
public class LateCancellationRefunds {
  @Inject Prorations prorations;
  @Inject Refunds refunds;
  @Inject GiveBackCeiling ceiling;

  public void refund(Subscription ended, Invoice paid, Dispatch dispatch) {
    Cancellation how = ended.plannedChanges().cancellation();
    if (how != null
        && (how.refund() == RefundOption.FULL || how.refund() == RefundOption.PRORATED)
        && paid.collection().isVoidIfUnpaid()) {
      refunds.begin(
          List.of(paid.id()),
          owedBack(ended, paid, how),
          RefundReason.REQUESTED_BY_CUSTOMER,
          dispatch);
    }
  }

  private long owedBack(Subscription ended, Invoice paid, Cancellation how) {
    String periodInvoiceId = ended.cycle().invoiceId();
    if (periodInvoiceId == null) {
      return 0;
    }
    if (paid.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE
        && !paid.id().equals(periodInvoiceId)) {
      // The change was waiting for this charge, so its period never began.
      return paid.total();
    }
    List<InvoiceLine> ofPeriod = prorations.billingOf(ended, periodInvoiceId).billedOrPending();
    List<InvoiceLine> own = paid.lines().stream().filter(ofPeriod::contains).toList();
    long kept = ceiling.ofPeriod(periodInvoiceId, own, List.of(paid)).left();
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
