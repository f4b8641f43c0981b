package dev.dunlin.web.conventions;

import dev.dunlin.platform.Refusal;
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

  void admit(String keyId, long second) {
    Window window =
        windows.merge(
            keyId,
            new Window(second, 1),
            (last, fresh) ->
                last.second() < second ? fresh : new Window(last.second(), last.requests() + 1));
    if (window.requests() > perSecond) {
      throw new Refusal(
          Refusal.Kind.RATE_LIMIT,
          "rate_limit",
          "A key may make " + perSecond + " requests a second.",
          null);
    }
  }
}
