package dev.dunlin.catalog;

import org.jspecify.annotations.Nullable;

/** What billing needs of a price and its product. */
public record BillablePrice(
    String priceId,
    String productId,
    String productName,
    Pricing pricing,
    @Nullable String meterId,
    boolean taxInclusive) {

  /** A plain price for each unit, of no product in particular. */
  public BillablePrice(String priceId, String productName, long unitAmountAtom) {
    this(priceId, "", productName, Pricing.perUnit(unitAmountAtom), null, false);
  }

  /** What a quantity costs for one whole period. */
  public long amountFor(long quantity) {
    return pricing.amountFor(quantity);
  }

  /** What is due at a period's start, which is nothing for a metered price. */
  public long inAdvance(long quantity) {
    return isMetered() ? 0 : amountFor(quantity);
  }

  /** Null unless every unit costs the same whole number of atoms. */
  public @Nullable Long unitAmountAtom() {
    return pricing.model() == PricingModel.PER_UNIT ? pricing.unitAmountAtom() : null;
  }

  /** Whether it is billed in arrears for what was used, rather than in advance. */
  public boolean isMetered() {
    return meterId != null;
  }
}
