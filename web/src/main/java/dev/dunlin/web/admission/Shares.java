package dev.dunlin.web.admission;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Settings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * The limits of each {@link Share}. With the defaults, all together run fewer requests than
 * server-config/ gives a server threads, whatever the number of callers.
 */
final class Shares {
  private static final int RUNNING_UPLOADS = 10;
  private static final int RUNNING_OTHERS = 20;

  private final Map<Share, ConcurrencyLimiter> limiters = new EnumMap<>(Share.class);
  private final RateLimiter rates;

  Shares(int keys, int pages, int webhooks, int mostWaiting, RateLimiter rates) {
    this.rates = rates;
    Map.of(
            Share.API, keys,
            Share.HOSTED_PAGES, pages,
            Share.INCOMING_WEBHOOKS, webhooks,
            Share.UPLOADS, RUNNING_UPLOADS,
            Share.OTHERS, RUNNING_OTHERS)
        .forEach(
            (share, running) -> limiters.put(share, new ConcurrencyLimiter(running, mostWaiting)));
  }

  static Shares fromSettings() {
    return new Shares(
        Settings.positive("limits.running.requests", 25),
        Settings.positive("limits.running.pages", 20),
        Settings.positive("limits.running.webhooks", 10),
        Settings.positive("limits.waiting.requests", 100),
        new RateLimiter());
  }

  /** A key's rate is checked once the key is known, since it may have one of its own. */
  boolean isWithinRate(Share share, String caller, long second) {
    return (share != Share.HOSTED_PAGES && share != Share.INCOMING_WEBHOOKS)
        || rates.admits(caller, second);
  }

  Optional<ConcurrencyLimiter.Place> join(Share share, String caller) {
    return requireNonNull(limiters.get(share)).join(caller);
  }
}
