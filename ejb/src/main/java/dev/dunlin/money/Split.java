package dev.dunlin.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Splits a sum into whole atoms by largest remainders, so that the parts add up. */
public final class Split {
  private Split() {}

  /** In proportion to weights whose sum is positive. */
  public static long[] inProportion(long atoms, long[] weights) {
    return rounded(
        Arrays.stream(weights)
            .mapToObj(weight -> BigInteger.valueOf(weight).multiply(BigInteger.valueOf(atoms)))
            .toList(),
        Arrays.stream(weights)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::add));
  }

  /**
   * Rounds fractions of either sign so that they add up to their exact sum, rounded half up. Of
   * equal remainders, the earlier gets the atom.
   */
  public static long[] rounded(List<BigInteger> numerators, BigInteger denominator) {
    BigInteger sum = numerators.stream().reduce(BigInteger.ZERO, BigInteger::add);
    long missing = divide(sum, denominator, RoundingMode.HALF_UP);
    long[] parts = new long[numerators.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = divide(numerators.get(i), denominator, RoundingMode.FLOOR);
      missing -= parts[i];
    }
    IntStream.range(0, parts.length)
        .boxed()
        .sorted(Comparator.comparing(i -> numerators.get(i).mod(denominator).negate()))
        .limit(missing)
        .forEach(i -> parts[i]++);
    return parts;
  }

  private static long divide(BigInteger numerator, BigInteger denominator, RoundingMode mode) {
    return new BigDecimal(numerator).divide(new BigDecimal(denominator), 0, mode).longValueExact();
  }
}
