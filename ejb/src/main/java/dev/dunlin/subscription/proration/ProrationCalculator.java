package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes prorated lines: by the second, over the whole period's length, rounded once a line.
 *
 * @param periodInvoiceId the invoice of the period being adjusted; null for that invoice's own
 *     lines
 */
public record ProrationCalculator(CurrencyCode currency, @Nullable String periodInvoiceId) {
  public InvoiceLine charge(
      String label,
      SubscriptionItem item,
      BillablePrice price,
      TimeRange range,
      long periodSeconds) {
    long full = price.inAdvance(item.quantity());
    long amount = Atoms.share(full, range.seconds(), periodSeconds);
    ProrationDetails details =
        new ProrationDetails(
            full,
            range.seconds(),
            periodSeconds,
            explain(full, "costs", range, periodSeconds, amount),
            periodInvoiceId,
            null);
    return new InvoiceLine(
        InvoiceLine.newId(),
        label + " " + price.productName(),
        amount,
        item.quantity(),
        price.unitAmountAtom(),
        item.priceId(),
        item.id(),
        null,
        range.start(),
        range.end(),
        true,
        details);
  }

  /**
   * Gives back part of a line at the rate that it was billed at, after its discount and with its
   * tax. For a line that is itself a credit, it takes that part back.
   */
  InvoiceLine credit(InvoiceLine billed, String productName, TimeRange unused) {
    // A discount was worked out on the line, so the whole period's rate knows nothing of it.
    ProrationDetails rate = billed.discountAmountAtom() == 0 ? billed.prorationDetails() : null;
    long full = rate == null ? billed.netAtom() : rate.fullAmountAtom();
    long periodSeconds = rate == null ? BilledTime.rangeOf(billed).seconds() : rate.periodSeconds();
    long amount = Atoms.share(full, unused.seconds(), periodSeconds);
    boolean takesBack = billed.amountAtom() < 0;
    ProrationDetails details =
        new ProrationDetails(
            full,
            unused.seconds(),
            periodSeconds,
            explainCredit(full, unused, periodSeconds, amount, takesBack),
            periodInvoiceId,
            billed.id());
    return new InvoiceLine(
            InvoiceLine.newId(),
            (takesBack ? "Less time that was never paid for on " : "Unused time on ") + productName,
            takesBack ? amount : -amount,
            billed.quantity(),
            billed.unitAmountAtom(),
            billed.priceId(),
            billed.subscriptionItemId(),
            null,
            unused.start(),
            unused.end(),
            true,
            details)
        .fixedAt(null, 0, billed.taxes());
  }

  /** Bills a credit's time again, at the rate and with the tax that it was credited at. */
  InvoiceLine takeBack(InvoiceLine credit) {
    ProrationDetails rate = requireNonNull(credit.prorationDetails());
    TimeRange range = BilledTime.rangeOf(credit);
    long amount = -credit.amountAtom();
    InvoiceLine charge =
        new InvoiceLine(
                InvoiceLine.newId(),
                "Credit taken back: " + credit.description(),
                amount,
                credit.quantity(),
                credit.unitAmountAtom(),
                credit.priceId(),
                credit.subscriptionItemId(),
                null,
                range.start(),
                range.end(),
                true,
                new ProrationDetails(
                    rate.fullAmountAtom(),
                    rate.seconds(),
                    rate.periodSeconds(),
                    explain(rate.fullAmountAtom(), "costs", range, rate.periodSeconds(), amount),
                    periodInvoiceId,
                    null))
            .fixedAt(null, 0, credit.taxes());
    TaxExemption status = credit.taxExempt();
    return status == null ? charge : charge.settledUnder(status);
  }

  /** A charge or a credit for only the part of its time before an end, at the same rate. */
  public InvoiceLine until(InvoiceLine line, Instant end) {
    ProrationDetails rate = requireNonNull(line.prorationDetails());
    TimeRange range = BilledTime.rangeOf(line).before(end);
    long amount = Atoms.share(rate.fullAmountAtom(), range.seconds(), rate.periodSeconds());
    boolean isCredit = rate.creditedLineId() != null;
    String explanation =
        isCredit
            ? explainCredit(
                rate.fullAmountAtom(), range, rate.periodSeconds(), amount, line.amountAtom() > 0)
            : explain(rate.fullAmountAtom(), "costs", range, rate.periodSeconds(), amount);
    ProrationDetails details =
        new ProrationDetails(
            rate.fullAmountAtom(),
            range.seconds(),
            rate.periodSeconds(),
            explanation,
            periodInvoiceId,
            rate.creditedLineId());
    long discount =
        isCredit || amount == 0
            ? 0
            : Atoms.share(line.discountAmountAtom(), amount, line.amountAtom());
    InvoiceLine cut =
        new InvoiceLine(
                line.id(),
                line.description(),
                line.amountAtom() < 0 ? -amount : amount,
                line.quantity(),
                line.unitAmountAtom(),
                line.priceId(),
                line.subscriptionItemId(),
                null,
                range.start(),
                range.end(),
                true,
                details)
            .fixedAt(line.discount(), discount, line.taxes());
    TaxExemption status = line.taxExempt();
    return status == null ? cut : cut.settledUnder(status);
  }

  /** An amount that belongs to the period, but to no price. It includes tax at the rates. */
  public InvoiceLine adjustment(
      String description, long amount, TimeRange time, List<TaxAmount> rates) {
    ProrationDetails details =
        new ProrationDetails(
            amount, 0, 1, description + ": " + currency.format(amount), periodInvoiceId, null);
    return new InvoiceLine(
            InvoiceLine.newId(),
            description,
            amount,
            1,
            null,
            null,
            null,
            null,
            time.start(),
            time.end(),
            true,
            details)
        .fixedAt(null, 0, rates.stream().map(TaxAmount::included).toList());
  }

  private String explainCredit(
      long full, TimeRange range, long periodSeconds, long amount, boolean takesBack) {
    return explain(full, "was billed at", range, periodSeconds, amount)
        + (takesBack ? " taken off the credit" : " credited");
  }

  private String explain(long full, String verb, TimeRange range, long periodSeconds, long amount) {
    ProrationDays days = ProrationDays.of(full, range.seconds(), periodSeconds);
    return "The whole period of %s %s %s. For %s, that is %s × %s ÷ %s = %s"
        .formatted(
            ProrationDays.inWords(days.whole()),
            verb,
            currency.format(full),
            ProrationDays.inWords(days.part()),
            currency.digits(full),
            days.part().toPlainString(),
            days.whole().toPlainString(),
            currency.format(amount));
  }
}
