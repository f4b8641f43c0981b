package dev.dunlin.processor.stripe;

import dev.dunlin.money.CurrencyCode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import java.util.stream.Stream;

/** Converts between atoms, which follow ISO 4217, and Stripe's units, which do not always. */
final class StripeAmounts {
  private static final Set<String> WHOLE =
      Set.of(
          "BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF",
          "XOF", "XPF");
  private static final Set<String> WHOLE_TIMES_100 = Set.of("ISK", "UGX");

  /** Their last digit must be 0. */
  private static final Set<String> THOUSANDTHS = Set.of("BHD", "JOD", "KWD", "OMR", "TND");

  private StripeAmounts() {}

  /** False where Stripe's unit would be a guess. */
  static boolean knows(CurrencyCode currency) {
    return currency.exponent() == 2
        || Stream.of(WHOLE, WHOLE_TIMES_100, THOUSANDTHS)
            .anyMatch(codes -> codes.contains(currency.code()));
  }

  /** What is finer than Stripe can move is dropped, so that nobody pays more than they owe. */
  static long toUnits(long atoms, CurrencyCode currency) {
    long units =
        BigDecimal.valueOf(atoms, currency.exponent())
            .movePointRight(exponent(currency))
            .setScale(0, RoundingMode.DOWN)
            .longValueExact();
    return THOUSANDTHS.contains(currency.code()) ? units - units % 10 : units;
  }

  static long toAtoms(long units, CurrencyCode currency) {
    return BigDecimal.valueOf(units, exponent(currency))
        .movePointRight(currency.exponent())
        .setScale(0, RoundingMode.DOWN)
        .longValueExact();
  }

  private static int exponent(CurrencyCode currency) {
    if (WHOLE.contains(currency.code())) {
      return 0;
    }
    return THOUSANDTHS.contains(currency.code()) ? 3 : 2;
  }
}
