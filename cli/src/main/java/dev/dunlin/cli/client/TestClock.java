package dev.dunlin.cli.client;

import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.host.Poll;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** The clock of a sandbox account with a frozen time. */
public record TestClock(ApiClient account) {
  private static final Duration LONGEST_ADVANCE = Duration.ofMinutes(2);

  /** Returns when all that falls due on the way is done. Deliveries may still be going out. */
  public void advanceTo(Instant time) throws InterruptedException {
    account.post("/v1/test-clock/advance", Map.of("to", time.toString()));
    if (!Poll.until(LONGEST_ADVANCE, this::isReady)) {
      throw new LaunchException("The test clock is still advancing to " + time);
    }
  }

  private boolean isReady() {
    return account.get("/v1/test-clock").required("status").asString().equals("ready");
  }
}
