package dev.dunlin.platform;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Real time, for deliveries, ids and accounts with no frozen time. Billing asks the account. */
public final class WallClock {
  private WallClock() {}

  public static Instant now() {
    return Instant.now();
  }

  public static Instant thisSecond() {
    return now().truncatedTo(ChronoUnit.SECONDS);
  }
}
