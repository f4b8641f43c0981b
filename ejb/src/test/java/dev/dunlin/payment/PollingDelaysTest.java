package dev.dunlin.payment;

import static dev.dunlin.payment.SamplePayments.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PollingDelaysTest {
  @ParameterizedTest
  @CsvSource({
    "0,   PT1H,  false",
    "1,   PT30S, false",
    "2,   PT30S, false",
    "3,   PT2M,  false",
    "4,   PT5M,  false",
    "5,   PT15M, true",
    "6,   PT15M, false",
    "500, PT15M, false"
  })
  void silenceIsAskedAboutLessAndLessOftenAndFlaggedOnce(
      int unansweredCalls, Duration delay, boolean flagged) {
    assertThat(PollingDelays.untilLookUp(unansweredCalls)).isEqualTo(delay);
    assertThat(PollingDelays.isTimeToFlag(unansweredCalls)).isEqualTo(flagged);
  }

  @ParameterizedTest
  @CsvSource({"P3D,  P3D", "PT1S, PT1S", "PT0S, PT6H", "-P3D, PT6H"})
  void aRecheckComesAtTheExpectedTimeOrSixHoursOnIfThatHasPassed(
      Duration expectedIn, Duration recheckIn) {
    assertThat(PollingDelays.recheckAt(NOW.plus(expectedIn), NOW)).isEqualTo(NOW.plus(recheckIn));
  }
}
