package dev.dunlin.it;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** How tests wait for the server. */
public final class Polling {
  private static final long STEP_MILLIS = 20;
  private static final long LONGEST_MILLIS = 200;

  private Polling() {}

  /** Asks at once, and then less and less often, since each question takes time from the work. */
  public static ConditionFactory atMost(Duration limit) {
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(
            (count, previous) -> Duration.ofMillis(Math.min(count * STEP_MILLIS, LONGEST_MILLIS)))
        .atMost(limit);
  }
}
