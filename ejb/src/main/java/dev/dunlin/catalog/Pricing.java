package dev.dunlin.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What any quantity costs. The sum is exact, and is rounded half up once. */
public record Pricing(
    PricingModel model,
    @Nullable Long unitAmountAtom,
    @Nullable String unitAmountDecimal,
    List<Tier> tiers,
    @Nullable Long packageSize) {

  static final String DECIMAL = "\\d{1,15}(\\.\\d{1,12})?";
  static final String DECIMAL_RULE =
      "must be a number of atoms such as \"0.25\", with at most 15 digits before the point and 12 after it";

  public static Pricing perUnit(long atoms) {
    return new Pricing(PricingModel.PER_UNIT, atoms, null, List.of(), null);
  }

  /** Nothing costs nothing, whatever flat amount the first tier has. */
  public long amountFor(long quantity) {
    if (quantity == 0) {
      return 0;
    }
    return Atoms.rounded(
        switch (model) {
          case PER_UNIT -> times(quantity);
          case PACKAGE -> times((quantity - 1) / requireNonNull(packageSize) + 1);
          case VOLUME -> volume(quantity);
          case GRADUATED -> graduated(quantity);
        });
  }

  /**
   * Such as {@code 5.00 USD for each 100}, or {@code 1.00 USD each up to 10, then 0.50 USD each}.
   */
  public String describe(CurrencyCode currency) {
    if (!model.isTiered()) {
      String amount = format(currency, unitAmount(unitAmountAtom, unitAmountDecimal));
      return packageSize == null ? amount : amount + " for each " + packageSize;
    }
    return tiers.stream()
        .map(tier -> describe(tier, currency))
        .collect(
            Collectors.joining(", then ", model == PricingModel.VOLUME ? "By volume: " : "", ""));
  }

  static BigDecimal unitAmount(@Nullable Long atoms, @Nullable String decimal) {
    return decimal == null
        ? BigDecimal.valueOf(requireNonNullElse(atoms, 0L))
        : new BigDecimal(decimal);
  }

  private BigDecimal times(long count) {
    return unitAmount(unitAmountAtom, unitAmountDecimal).multiply(BigDecimal.valueOf(count));
  }

  private BigDecimal volume(long quantity) {
    return tiers.stream()
        .filter(tier -> quantity <= tier.lastUnit())
        .findFirst()
        .orElseThrow()
        .cost(quantity);
  }

  private BigDecimal graduated(long quantity) {
    BigDecimal sum = BigDecimal.ZERO;
    long priced = 0;
    for (Tier tier : tiers) {
      long reached = Math.min(quantity, tier.lastUnit());
      if (reached > priced) {
        sum = sum.add(tier.cost(reached - priced));
        priced = reached;
      }
    }
    return sum;
  }

  private static String describe(Tier tier, CurrencyCode currency) {
    long flat = requireNonNullElse(tier.flatAmountAtom(), 0L);
    return (flat == 0 ? "" : currency.format(flat) + " plus ")
        + format(currency, unitAmount(tier.unitAmountAtom(), tier.unitAmountDecimal()))
        + (tier.upTo() == null ? " each" : " each up to " + tier.upTo());
  }

  private static String format(CurrencyCode currency, BigDecimal atoms) {
    BigDecimal major = atoms.movePointLeft(currency.exponent()).stripTrailingZeros();
    int places = Math.max(currency.exponent(), major.scale());
    return String.format(Locale.ROOT, "%,." + places + "f %s", major, currency);
  }
}
