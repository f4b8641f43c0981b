package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.creditnote.UnusedTimeNotes;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Credits the rest of a period that a plan change or a pause cuts short. */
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

  @Inject Prorations prorations;
  @Inject UnusedTimeNotes notes;
  @Inject InvoiceItemService items;

  /**
   * Only what is invoiced is credited. The caller cuts the pending prorations short, and withdraws
   * the period's own invoice if that is still a draft.
   */
  public Credit from(Subscription subscription, Instant at) {
    String periodInvoiceId = requireNonNull(subscription.cycle().invoiceId());
    PeriodBilling billing = prorations.billingOf(subscription, periodInvoiceId);
    Predicate<Invoice> stands =
        invoice ->
            invoice.status() != InvoiceStatus.VOID
                && !(invoice.status() == InvoiceStatus.DRAFT
                    && invoice.id().equals(periodInvoiceId));
    List<InvoiceLine> invoiced = billing.invoiced(stands);
    List<BilledTime.Held> unused =
        new ArrayList<>(new BilledTime(invoiced, subscription.cycle().billed()).netFrom(at));
    unused.addAll(cutOff(invoiced, billing, subscription.cycle().billed().end(), at));
    List<InvoiceLine> credits =
        prorations.withinWhatIsKept(
            subscription, prorations.credits(subscription, unused), invoiced, billing, at);
    return total(credits) >= 0
        ? Credit.NONE
        : new Credit(
            credits,
            billing.billing(stands.and(invoice -> invoice.status() != InvoiceStatus.PAID)));
  }

  /**
   * For a credit that is not on the change's invoice. It comes off the invoices that are owed, and
   * what cannot is left pending, like the credit of a downgrade.
   */
  public void settle(Subscription subscription, Credit credit) {
    List<InvoiceLine> left = credit.lines();
    for (Invoice invoice : credit.unpaid()) {
      UnusedTimeNotes.Lowered lowered = notes.lower(invoice, left);
      left = new ArrayList<>(lowered.rest());
      if (lowered.ofRest() > 0) {
        InvoiceLine first = left.get(0);
        left.add(
            new ProrationCalculator(subscription.currency(), first.adjustedInvoiceId())
                .adjustment(
                    "Less what a credit note has given",
                    lowered.ofRest(),
                    BilledTime.rangeOf(first),
                    first.taxes()));
      }
    }
    if (total(left) < 0) {
      items.defer(
          subscription.customerId(),
          subscription.id(),
          subscription.currency(),
          besidePending(subscription, left));
    }
  }

  /** The period's pending prorations, cut short since, have taken some of what is left of it. */
  private List<InvoiceLine> besidePending(Subscription subscription, List<InvoiceLine> credits) {
    InvoiceLine first = credits.get(0);
    PeriodBilling billing =
        prorations.billingOf(subscription, requireNonNull(first.adjustedInvoiceId()));
    return prorations.withinWhatIsKept(
        subscription,
        credits,
        billing.billedOrPending(),
        billing,
        BilledTime.rangeOf(first).start());
  }

  /** The time that a new billing date took off the period, while its credit is only pending. */
  private static List<BilledTime.Held> cutOff(
      List<InvoiceLine> invoiced, PeriodBilling billing, Instant end, Instant at) {
    List<BilledTime.Held> held = new ArrayList<>();
    for (InvoiceLine line : invoiced) {
      List<InvoiceLine> given = PeriodBilling.creditsOf(List.of(line), invoiced);
      PeriodBilling.creditsOf(List.of(line), billing.pendingLines()).stream()
          .map(credit -> notGiven(BilledTime.rangeOf(credit).from(end).from(at), given))
          .filter(range -> !range.isEmpty())
          .forEach(range -> held.add(new BilledTime.Held(line, range)));
    }
    return held;
  }

  /** A credit for later time, which an earlier move had cut off, gives none of the range. */
  private static TimeRange notGiven(TimeRange range, List<InvoiceLine> given) {
    return given.stream()
        .map(BilledTime::rangeOf)
        .filter(credited -> credited.start().isBefore(range.end()))
        .map(TimeRange::end)
        .max(Comparator.naturalOrder())
        .map(range::from)
        .orElse(range);
  }

  private static long total(List<InvoiceLine> lines) {
    return Atoms.sum(lines, InvoiceLine::totalAmountAtom);
  }
}
