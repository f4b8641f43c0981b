package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.web.console.kit.Phrases;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Says in a few words what a price costs. */
public final class PriceWords {
  private PriceWords() {}

  /** Such as {@code Team (Annual), $120.00 USD / year}. */
  public static String label(String productName, PriceView price) {
    return productName
        + (price.nickname() == null ? "" : " (" + price.nickname() + ")")
        + ", "
        + cost(price);
  }

  public static String cost(PriceView price) {
    String unit = unit(price.unitAmountAtom(), price.unitAmountDecimal(), price.currency());
    String amount =
        switch (price.pricingModel()) {
          case PER_UNIT -> price.meterId() == null ? unit : unit + " a unit used";
          case PACKAGE -> unit + " for each " + Phrases.number(requireNonNull(price.packageSize()));
          case GRADUATED, VOLUME ->
              Phrases.words(price.pricingModel()) + " tiers in " + price.currency();
        };
    return price.billingInterval() == null
        ? amount + " once"
        : amount
            + " / "
            + new BillingInterval(
                price.billingInterval(), requireNonNull(price.billingIntervalCount()));
  }

  /** A unit may cost a fraction of an atom, which then has further decimal places. */
  public static String unit(@Nullable Long atoms, @Nullable String decimal, CurrencyCode currency) {
    if (decimal == null) {
      return BillingBlocks.amount(requireNonNullElse(atoms, 0L), currency);
    }
    BigDecimal major =
        new BigDecimal(decimal).movePointLeft(currency.exponent()).stripTrailingZeros();
    String digits =
        String.format(
            Locale.ROOT, "%,." + Math.max(currency.exponent(), major.scale()) + "f", major);
    return BillingBlocks.amount(0, currency).replace(currency.digits(0), digits);
  }
}
