package dev.dunlin.subscription.preview;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.invoice.pricing.SeparateInvoicePreview;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a fingerprint covers, as text. It leaves out what differs from one run of the same change to
 * the next: new ids, times of day, and usage that is still being counted.
 */
final class Terms {
  private Terms() {}

  static String of(ChangePreview change, Predicate<InvoiceLine> isUsage) {
    ZoneId zone = change.subscription().timeZone();
    ChangePreview.PreviewedPayment payment = change.payment();
    return join(
        of(change.subscription()),
        change.lines().stream().map(Terms::priced).toList(),
        change.invoices().stream().map(Terms::priced).toList(),
        change.otherInvoices().stream().map(Terms::priced).toList(),
        payment == null
            ? null
            : join(payment.amountAtom(), payment.paymentMethodId(), payment.failureCode()),
        change.refundAmountAtom(),
        change.balanceCreditedAtom(),
        change.voidedInvoices().stream().map(ChangePreview.VoidedInvoice::totalAmountAtom).toList(),
        change.creditNotes(),
        change.upcomingInvoices().stream().map(next -> upcoming(next, isUsage, zone)).toList());
  }

  static String of(SubscriptionView subscription) {
    ZoneId zone = subscription.timeZone();
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    SubscriptionView.ScheduleView schedule = subscription.schedule();
    return join(
        subscription.customerId(),
        subscription.status(),
        items(subscription.items()),
        day(subscription.currentPeriodEnd(), zone),
        day(subscription.cancelAt(), zone),
        subscription.pauseAtPeriodEnd(),
        day(subscription.resumptionDate(), zone),
        change == null ? null : items(change.items()),
        schedule == null
            ? null
            : schedule.phases().stream().map(phase -> items(phase.items())).toList(),
        subscription.remainingBillingCycles(),
        subscription.collectionMethod(),
        subscription.netD(),
        subscription.couponId(),
        subscription.taxRateIds());
  }

  static String priced(InvoiceLine line) {
    return join(listed(line), line.totalAmountAtom());
  }

  static String join(@Nullable Object... parts) {
    return Arrays.toString(parts);
  }

  private static String upcoming(
      UpcomingInvoice next, Predicate<InvoiceLine> isUsage, ZoneId zone) {
    // Usage takes its share of a discount and of the tax's rounding, so no total holds still.
    return join(
        next.kind(),
        day(next.at(), zone),
        next.includesUsage()
            ? next.invoice().lines().stream().filter(isUsage.negate()).map(Terms::listed).toList()
            : priced(next.invoice()));
  }

  private static String priced(InvoicePreview invoice) {
    return join(
        invoice.lines().stream().map(Terms::priced).toList(),
        invoice.dueAmountAtom(),
        invoice.separateInvoices().stream().map(SeparateInvoicePreview::totalAmountAtom).toList());
  }

  private static String listed(InvoiceLine line) {
    return join(
        line.priceId(),
        line.quantity(),
        line.amountAtom(),
        line.taxes().stream().map(TaxAmount::percent).toList());
  }

  private static List<String> items(List<SubscriptionItem> items) {
    return items.stream().map(item -> join(item.priceId(), item.quantity())).toList();
  }

  private static @Nullable LocalDate day(@Nullable Instant time, ZoneId zone) {
    return time == null ? null : LocalDate.ofInstant(time, zone);
  }
}
