package dev.dunlin.checkout;

import dev.dunlin.hosted.Breakdown;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Wording;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an order comes to, as the customer is shown it. No order is placed for another {@code
 * dueAtom}.
 */
public record CheckoutQuote(
    CurrencyCode currency,
    Breakdown breakdown,
    InvoiceTotals sums,
    long dueAtom,
    @Nullable Renewal renewal) {
  /**
   * What follows the first invoice.
   *
   * @param listAtom a period's price before discounts and tax
   * @param usage the metered prices, in words
   */
  public record Renewal(
      String interval, long listAtom, long nextAtom, long trialDays, List<String> usage) {
    /** A discount may end, so only a list price of nothing is free for good. */
    boolean costsNothing() {
      return listAtom == 0 && nextAtom == 0 && usage.isEmpty();
    }
  }

  /** What the button and the line about renewals promise. */
  record Terms(long chargedAtom, long nextAtom, long trialDays) {}

  Terms terms(long chargedAtom) {
    return new Terms(chargedAtom, renewal == null ? 0 : renewal.nextAtom(), trialDays());
  }

  public long trialDays() {
    return renewal == null ? 0 : renewal.trialDays();
  }

  /**
   * A subscription needs one for its renewals, even if nothing is due today, unless they are free.
   */
  public boolean needsCard() {
    return dueAtom > 0 || (renewal != null && !renewal.costsNothing());
  }

  /** The least limit under which the first two invoices can each be charged. */
  long leastLimitAtom() {
    return Math.max(1, Math.max(dueAtom, renewal == null ? 0 : renewal.nextAtom()));
  }

  /** What limits that allow today's payment would stop later. */
  public @Nullable String warningOf(MandateLimits limits) {
    if (renewal == null) {
      return null;
    }
    Long total = limits.maxAmountAtom();
    if (total != null && total < dueAtom + renewal.nextAtom()) {
      return "Your total limit does not cover the first renewal, of %s, so that would not be paid."
          .formatted(Wording.amount(currency, renewal.nextAtom()));
    }
    long fullAtom = withTax(renewal.listAtom());
    return sums.discount() > 0 || renewal.nextAtom() < renewal.listAtom()
        ? Stream.of(limits.capAmountAtom(), limits.budgetAtom())
            .filter(limit -> limit != null && limit < fullAtom)
            .findAny()
            .map(
                limit ->
                    "If the discount ends, a renewal costs about %s. That is beyond your limits, so it would not be paid."
                        .formatted(Wording.amount(currency, fullAtom)))
            .orElse(null)
        : null;
  }

  @Nullable String warningOfLastDay(MandateLimits limits, ZonedDateTime renewsAt) {
    Instant until = limits.expiresAt();
    return renewal == null || until == null || !until.isBefore(renewsAt.toInstant())
        ? null
        : "Your last day for charges is before the first renewal, on %s, so that would not be paid."
            .formatted(Wording.date(renewsAt.toInstant(), renewsAt.getZone()));
  }

  /** At the rate of the first invoice, if that has anything to tax. */
  private long withTax(long atoms) {
    long discounted = sums.subtotal() - sums.discount();
    return discounted > 0 ? Atoms.share(atoms, sums.total(), discounted) : atoms;
  }

  boolean needsAgreementAfter(CheckoutQuote shown) {
    return dueAtom != shown.dueAtom || isDearerThan(shown);
  }

  private boolean isDearerThan(CheckoutQuote shown) {
    return dueAtom > shown.dueAtom
        || (needsCard() && trialDays() < shown.trialDays())
        || (renewal != null
            && shown.renewal != null
            && renewal.nextAtom() > shown.renewal.nextAtom());
  }

  OrderFailure whyDearerThan(CheckoutQuote shown) {
    return trialDays() < shown.trialDays() ? OrderFailure.TRIAL_USED : OrderFailure.AMOUNT_CHANGED;
  }
}
