package dev.dunlin.subscription.proration;

import static java.math.RoundingMode.DOWN;
import static java.math.RoundingMode.HALF_UP;
import static java.math.RoundingMode.UP;

import dev.dunlin.money.Atoms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/**
 * A prorated time and its whole period, in days. They have as few decimals as will still give the
 * prorated amount, so that a reader can check it.
 */
public record ProrationDays(BigDecimal part, BigDecimal whole) {
  private static final BigDecimal DAY = BigDecimal.valueOf(Duration.ofDays(1).toSeconds());
  private static final int FEWEST_DECIMALS = 2;

  /** Enough for the largest amount over the shortest period. */
  private static final int MOST_DECIMALS = 30;

  public static ProrationDays of(long fullAtom, long seconds, long periodSeconds) {
    BigDecimal full = BigDecimal.valueOf(fullAtom);
    BigDecimal amount = BigDecimal.valueOf(Atoms.share(fullAtom, seconds, periodSeconds));
    for (int scale = FEWEST_DECIMALS; scale < MOST_DECIMALS; scale++) {
      // An amount of exactly half an atom is rounded up, which the nearest decimals may never
      // reach.
      for (ProrationDays days :
          List.of(
              new ProrationDays(days(seconds, scale, HALF_UP), days(periodSeconds, scale, HALF_UP)),
              new ProrationDays(days(seconds, scale, UP), days(periodSeconds, scale, DOWN)))) {
        if (days.whole.signum() > 0
            && days.part.signum() == Long.signum(seconds)
            && full.multiply(days.part).divide(days.whole, 0, HALF_UP).compareTo(amount) == 0) {
          return days;
        }
      }
    }
    return new ProrationDays(
        days(seconds, MOST_DECIMALS, UP), days(periodSeconds, MOST_DECIMALS, DOWN));
  }

  /** Such as "14.5 of 30 days". */
  public String inWords() {
    return part.toPlainString() + " of " + inWords(whole);
  }

  static String inWords(BigDecimal days) {
    return days.toPlainString() + (days.compareTo(BigDecimal.ONE) == 0 ? " day" : " days");
  }

  private static BigDecimal days(long seconds, int scale, RoundingMode rounding) {
    return BigDecimal.valueOf(seconds).divide(DAY, scale, rounding).stripTrailingZeros();
  }
}
