package dev.dunlin.catalog;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** The rates of some prices. */
public record BillablePrices(Map<String, BillablePrice> byPriceId) {
  public BillablePrice of(String priceId) {
    return requireNonNull(byPriceId.get(priceId), () -> "Missing price " + priceId);
  }
}
