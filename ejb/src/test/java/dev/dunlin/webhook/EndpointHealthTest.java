package dev.dunlin.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.CallResult;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointHealthTest {
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource({
    "500, 24, false",
    "500, 25, true",
    "429, 25, true",
    "302, 25, true",
    "422, 100, false"
  })
  void theBreakerOpensOnSignsOfAnOutageOnly(int status, int times, boolean opens) {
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
  @CsvSource({"0, 1", "100, 10", "86400, 60"})
  void thePauseGrowsWithTheOutageUpToAMinute(int downSeconds, int pauseSeconds) {
    assertThat(EndpointHealth.pause(NOW, NOW.plusSeconds(downSeconds))).hasSeconds(pauseSeconds);
  }

  private static Attempt attempt(int status) {
    return new Attempt(NOW, Duration.ZERO, new CallResult.Answered(status, "", Map.of()));
  }
}
