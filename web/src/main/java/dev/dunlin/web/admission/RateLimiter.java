package dev.dunlin.web.admission;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.account.Caller;
import java.util.HashMap;
import java.util.Map;

/** Counts each caller's requests in the current second, on this node. */
public final class RateLimiter {
  private final int perSecond;

  /** Begun anew each second, so made-up callers cannot fill it. */
  private Map<String, Integer> requests = new HashMap<>();

  private long currentSecond;

  public RateLimiter() {
    this(Settings.positive("limits.requests.per.second", 5000));
  }

  RateLimiter(int perSecond) {
    this.perSecond = perSecond;
  }

  public void admit(Caller caller, long second) {
    int limit = Math.min(perSecond, requireNonNullElse(caller.requestsPerSecond(), perSecond));
    if (count(caller.keyId(), second) > limit) {
      throw new Refusal(
          Refusal.Kind.RATE_LIMIT,
          "rate_limit",
          "This key may make " + limit + " requests a second.",
          null);
    }
  }

  boolean admits(String caller, long second) {
    return count(caller, second) <= perSecond;
  }

  /** A request may be a second late. One that is later shows that the clock was set back. */
  private synchronized int count(String caller, long second) {
    if (second > currentSecond || second < currentSecond - 1) {
      currentSecond = second;
      requests = new HashMap<>();
    }
    return requests.merge(caller, 1, Integer::sum);
  }
}
