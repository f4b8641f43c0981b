package dev.dunlin.payment.charge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.processor.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargeAnswerTest {
  @ParameterizedTest
  @CsvSource({
    // when asked, the answer, now, returns since, overtaken
    "SUCCEEDED, failed,    SUCCEEDED, 0, false",
    "PENDING,   failed,    SUCCEEDED, 0, true",
    "FAILED,    failed,    SUCCEEDED, 0, true",
    "SUCCEEDED, failed,    SUCCEEDED, 1, true",
    "SUCCEEDED, succeeded, FAILED,    1, true",
    "PENDING,   succeeded, FAILED,    1, true",
    "FAILED,    succeeded, FAILED,    1, true",
    "FAILED,    succeeded, FAILED,    0, false",
    "PENDING,   succeeded, FAILED,    0, false",
    "SUCCEEDED, failed,    FAILED,    1, false",
    "PENDING,   failed,    PENDING,   0, false"
  })
  void anAnswerCannotUndoWhatWasStoredAfterItsQuestion(
      ChargeStatus asked, String said, ChargeStatus now, int returnsSince, boolean isOvertaken) {
    Outcome outcome =
        said.equals("failed")
            ? new Outcome.Failed("ref", "insufficient_funds", false)
            : new Outcome.Succeeded("ref", null);

    assertThat(new ChargeAnswer(outcome, asked, 1, true, false).isOvertaken(now, 1 + returnsSince))
        .isEqualTo(isOvertaken);
  }
}
