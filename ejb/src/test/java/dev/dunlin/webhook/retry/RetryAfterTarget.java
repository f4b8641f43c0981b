package dev.dunlin.webhook.retry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.platform.http.CallResult;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Whatever a receiver asks for, the next attempt is no earlier than planned, and within a day. */
public final class RetryAfterTarget implements FuzzTarget {

  private static final Instant NOW = Instant.parse("2027-03-04T10:00:00Z");
  private static final RetryPolicy POLICY = new RetryPolicy(List.of(5), true);

  @Override
  public List<String> seeds() {
    return List.of("120", "999999999", "Thu, 4 Mar 2027 11:00:00 GMT", "31 Dec 9999 23:59 +1800");
  }

  @Override
  public void check(byte[] input) {
    CallResult answer =
        new CallResult.Answered(429, "", Map.of("retry-after", FuzzTarget.text(input)));
    assertThat(POLICY.next(1, answer, NOW).orElseThrow())
        .isBetween(NOW.plusSeconds(5), NOW.plus(Duration.ofDays(1)));
  }
}
