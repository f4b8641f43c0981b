package dev.dunlin.platform;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * Ids are a prefix, the microsecond they were made in, and 80 random bits. They cannot be guessed,
 * yet sort in creation order, which orders lists and keeps index inserts on the newest pages.
 */
public final class Ids {
  private static final char[] DIGITS = "0123456789abcdefghjkmnpqrstvwxyz".toCharArray();
  private static final int TIME_DIGITS = 11;
  private static final int RANDOM_DIGITS = 16;
  private static final Pattern SHAPE = Pattern.compile("[a-z]{2,8}_[0-9a-z]{27}");
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final AtomicLong LAST_MICROS = new AtomicLong();

  private Ids() {}

  public static String next(String prefix) {
    long micros =
        LAST_MICROS.accumulateAndGet(
            micros(WallClock.now()), (last, now) -> Math.max(last + 1, now));
    return timed(prefix, micros) + random(RANDOM_DIGITS);
  }

  /** Text that sorts before every id made from the given time on, and after all earlier ones. */
  public static String floor(String prefix, Instant madeAt) {
    return timed(prefix, micros(madeAt));
  }

  /** Random letters and digits, five bits each. */
  public static String random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = DIGITS[bytes[i] & 31];
    }
    return new String(text);
  }

  /** The real time at which an id was made, whatever its account's clock said. */
  public static Instant madeAt(String id) {
    long micros = 0;
    int start = id.indexOf('_') + 1;
    for (int i = start; i < start + TIME_DIGITS; i++) {
      micros = (micros << 5) | Arrays.binarySearch(DIGITS, id.charAt(i));
    }
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static boolean isWellFormed(String id) {
    return SHAPE.matcher(id).matches();
  }

  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
  }

  private static String timed(String prefix, long micros) {
    StringBuilder id = new StringBuilder(prefix).append('_');
    for (int digit = TIME_DIGITS - 1; digit >= 0; digit--) {
      id.append(DIGITS[(int) (micros >>> (5 * digit)) & 31]);
    }
    return id.toString();
  }
}
