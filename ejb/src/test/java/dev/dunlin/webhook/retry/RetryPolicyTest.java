package dev.dunlin.webhook.retry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.webhook.format.WebhookFormat;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryPolicyTest {
  private static final List<Integer> DEFAULT_DELAYS =
      WebhookFormat.STANDARD.scheme().defaults().retryScheduleSeconds();
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

  @Property(seed = "8")
  void eachDelayIsTheSchedulesAndAtMostATenthMore(
      @ForAll @IntRange(min = 1, max = 9) int failures) {
    long seconds = DEFAULT_DELAYS.get(failures - 1);

    assertThat(
            new RetryPolicy(DEFAULT_DELAYS, true)
                .next(failures, answer(500, null), NOW)
                .orElseThrow())
        .isBetween(NOW.plusSeconds(seconds), NOW.plusMillis(seconds * 1100));
  }

  @Test
  void theDefaultBacksOffForAboutThreeDaysAndThenGivesUp() {
    assertThat(DEFAULT_DELAYS).isSorted();
    assertThat(DEFAULT_DELAYS.stream().mapToInt(seconds -> seconds).sum() / 3600).isBetween(66, 78);
    assertThat(new RetryPolicy(DEFAULT_DELAYS, true).next(10, answer(500, null), NOW)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "400, true, true",
    "400, false, false",
    "410, true, false",
    "408, false, true",
    "429, false, true",
    "302, false, true",
    "500, false, true"
  })
  void whichAnswersAreRetried(int status, boolean retryOn4xx, boolean retried) {
    assertThat(
            new RetryPolicy(List.of(0), retryOn4xx).next(1, answer(status, null), NOW).isPresent())
        .isEqualTo(retried);
  }

  @ParameterizedTest
  @CsvSource({
    "120, 120",
    "'Fri, 01 Jan 2027 01:00:00 GMT', 3600",
    "999999999, 86400",
    "'Thu, 01 Jan 1970 00:00:00 GMT', 0",
    "-5, 0",
    "soon, 0"
  })
  void retryAfterPutsARetryOffByADayAtMost(String header, long seconds) {
    assertThat(new RetryPolicy(List.of(0), true).next(1, answer(429, header), NOW))
        .contains(NOW.plusSeconds(seconds));
  }

  private static CallResult answer(int status, @Nullable String retryAfter) {
    return new CallResult.Answered(
        status, "", retryAfter == null ? Map.of() : Map.of("retry-after", retryAfter));
  }
}
