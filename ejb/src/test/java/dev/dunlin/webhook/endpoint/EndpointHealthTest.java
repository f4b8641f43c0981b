package dev.dunlin.webhook.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.webhook.retry.Attempt;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointHealthTest {
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource({
    "0, 24, false",
    "0, 25, true",
    "500, 100, false",
    "429, 100, false",
    "422, 100, false"
  })
  void theBreakerOpensOnlyOnCallsThatGetNoAnswer(int status, int times, boolean opens) {
    EndpointHealth health =
        EndpointHealth.WELL.after(Collections.nCopies(times, attempt(status)), NOW);

    assertThat(health.pausedUntil() != null).isEqualTo(opens);
    assertThat(health.failingSince()).isEqualTo(NOW);
  }

  @Test
  void oneSuccessClearsEverything() {
    assertThat(
            new EndpointHealth(90, NOW, NOW, NOW).after(List.of(attempt(500), attempt(200)), NOW))
        .isEqualTo(EndpointHealth.WELL);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "30, 3", "86400, 5"})
  void thePauseGrowsWithTheOutageUpToFiveSeconds(int downSeconds, int pauseSeconds) {
    assertThat(EndpointHealth.pause(NOW, NOW.plusSeconds(downSeconds))).hasSeconds(pauseSeconds);
  }

  @Test
  void anyAnswerClosesTheBreaker() {
    assertThat(new EndpointHealth(90, NOW, NOW, null).after(List.of(attempt(0), attempt(500)), NOW))
        .isEqualTo(new EndpointHealth(0, NOW, null, null));
  }

  /** 0 stands for no answer. */
  private static Attempt attempt(int status) {
    return new Attempt(
        NOW,
        Duration.ZERO,
        status == 0
            ? new CallResult.Unanswered(new TimeoutException())
            : new CallResult.Answered(status, "", Map.of()));
  }
}
