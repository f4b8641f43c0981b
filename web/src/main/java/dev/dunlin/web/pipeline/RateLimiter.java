package dev.dunlin.web.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.Caller;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts each key's requests in the current second, on this node. */
final class RateLimiter {
  private record Window(long second, int requests) {}

  private final int perSecond;
  private final Map<String, Window> windows = new ConcurrentHashMap<>();

  RateLimiter(int perSecond) {
    this.perSecond = perSecond;
  }

  void admit(Caller caller, long second) {
    int limit = Math.min(perSecond, requireNonNullElse(caller.requestsPerSecond(), perSecond));
    Window window =
        windows.merge(
            caller.keyId(),
            new Window(second, 1),
            (last, fresh) ->
                last.second() < second ? fresh : new Window(last.second(), last.requests() + 1));
    if (window.requests() > limit) {
      throw new Refusal(
          Refusal.Kind.RATE_LIMIT,
          "rate_limit",
          "This key may make " + limit + " requests a second.",
          null);
    }
  }
}
