package dev.dunlin.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.function.ToLongFunction;

/** Arithmetic on amounts. Every result is exact or rounded once, and within {@link #MAX}. */
public final class Atoms {
  /** The largest integer that every JSON parser reads exactly. */
  public static final long MAX = (1L << 53) - 1;

  private Atoms() {}

  public static boolean fits(long atoms) {
    return -MAX <= atoms && atoms <= MAX;
  }

  public static long plus(long left, long right) {
    long sum = Math.addExact(left, right);
    if (!fits(sum)) {
      throw new AmountTooLarge();
    }
    return sum;
  }

  public static long times(long atoms, long quantity) {
    if (quantity != 0 && Math.abs(atoms) > MAX / Math.abs(quantity)) {
      throw new AmountTooLarge();
    }
    return atoms * quantity;
  }

  public static <T> long sum(Collection<T> parts, ToLongFunction<T> amount) {
    long sum = 0;
    for (T part : parts) {
      sum = plus(sum, amount.applyAsLong(part));
    }
    return sum;
  }

  /** {@code atoms * part / whole}, with halves rounded away from zero. */
  public static long share(long atoms, long part, long whole) {
    return rounded(
        BigDecimal.valueOf(atoms)
            .multiply(BigDecimal.valueOf(part))
            .divide(BigDecimal.valueOf(whole), 0, RoundingMode.HALF_UP));
  }

  /** To whole atoms, with halves rounded away from zero. */
  public static long rounded(BigDecimal atoms) {
    BigDecimal whole = atoms.setScale(0, RoundingMode.HALF_UP);
    if (whole.abs().compareTo(BigDecimal.valueOf(MAX)) > 0) {
      throw new AmountTooLarge();
    }
    return whole.longValueExact();
  }
}
