package dev.dunlin.bench.histories.model;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The shop's price list. Calls are metered, and the rest is paid in advance. */
public enum Price {
  BASIC(Product.SEATS, ChronoUnit.MONTHS, 2000),
  PRO(Product.SEATS, ChronoUnit.MONTHS, 2399),
  YEARLY(Product.SEATS, ChronoUnit.YEARS, 27_600),
  SUPPORT(Product.SUPPORT, ChronoUnit.MONTHS, 3100),
  YEARLY_SUPPORT(Product.SUPPORT, ChronoUnit.YEARS, 31_200),
  CALLS(Product.CALLS, ChronoUnit.MONTHS, Price.CALL_ATOMS),
  YEARLY_CALLS(Product.CALLS, ChronoUnit.YEARS, Price.CALL_ATOMS);

  public static final long CALL_ATOMS = 3;

  public final Product product;
  public final ChronoUnit interval;
  public final long unitAtoms;

  Price(Product product, ChronoUnit interval, long unitAtoms) {
    this.product = product;
    this.interval = interval;
    this.unitAtoms = unitAtoms;
  }

  public static List<Price> of(Product product, ChronoUnit interval) {
    return Stream.of(values())
        .filter(price -> price.product == product && price.interval == interval)
        .toList();
  }

  public boolean isMetered() {
    return product == Product.CALLS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
