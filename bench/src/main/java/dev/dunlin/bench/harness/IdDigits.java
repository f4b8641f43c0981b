package dev.dunlin.bench.harness;

/** The base-32 digits in which an id spells the time of its making. */
public final class IdDigits {
  private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";

  private IdDigits() {}

  public static long read(String digits) {
    return digits.chars().mapToLong(DIGITS::indexOf).reduce(0, (sum, digit) -> sum * 32 + digit);
  }

  public static String write(long value, int length) {
    StringBuilder digits = new StringBuilder();
    for (int place = length - 1; place >= 0; place--) {
      digits.append(DIGITS.charAt((int) (value >> (5 * place)) & 31));
    }
    return digits.toString();
  }
}
