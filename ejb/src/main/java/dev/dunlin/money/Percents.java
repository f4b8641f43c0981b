package dev.dunlin.money;

import java.math.BigDecimal;

/** Percentages, which have at most four decimal places. */
public final class Percents {
  /** 100%, in millionths. */
  public static final long WHOLE = 1_000_000;

  private static final int DECIMALS = 4;

  private Percents() {}

  public static boolean isWithin(BigDecimal percent, int least, int most) {
    return percent.compareTo(BigDecimal.valueOf(least)) >= 0
        && percent.compareTo(BigDecimal.valueOf(most)) <= 0
        && percent.stripTrailingZeros().scale() <= DECIMALS;
  }

  /** As it is written: 20 and 8.875, never 20.0 or 2E+1. */
  public static BigDecimal plain(BigDecimal percent) {
    return new BigDecimal(percent.stripTrailingZeros().toPlainString());
  }

  public static long millionths(BigDecimal percent) {
    return percent.movePointRight(DECIMALS).longValueExact();
  }

  public static long of(BigDecimal percent, long atoms) {
    return Atoms.share(atoms, millionths(percent), WHOLE);
  }
}
