package dev.dunlin.catalog;

import dev.dunlin.money.Atoms;

/** What billing needs of a price and its product. */
public record Rate(String priceId, String productName, long unitAmountAtom) {
  /** What a quantity costs for one whole period. */
  public long amountFor(long quantity) {
    return Atoms.times(unitAmountAtom, quantity);
  }
}
