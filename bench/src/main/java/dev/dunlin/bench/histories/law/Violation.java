package dev.dunlin.bench.histories.law;

import java.util.Locale;

/** A law that does not hold. Two violations of one law count as the same failure in shrinking. */
public final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final String law;

  public Violation(String law, String detail) {
    super(law + ": " + detail);
    this.law = law;
  }

  public static void require(boolean holds, String law, String format, Object... values) {
    if (!holds) {
      throw new Violation(law, String.format(Locale.ROOT, format, values));
    }
  }

  public static void requireEqual(String law, String what, Object right, Object got) {
    require(right.equals(got), law, "%s should be %s, and is %s", what, right, got);
  }

  public static void requireClose(String law, String what, long right, long got, long within) {
    require(Math.abs(right - got) <= within, law, "%s should be %d, and is %d", what, right, got);
  }
}
