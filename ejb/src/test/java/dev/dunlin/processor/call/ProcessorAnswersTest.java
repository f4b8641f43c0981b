package dev.dunlin.processor.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.CallResult;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessorAnswersTest {
  private static final Instant NOW = Instant.parse("2027-04-01T12:00:00Z");

  @ParameterizedTest
  @CsvSource({"7, 7", "0, 1", "soon, 1", "86400, 60", "'Thu, 01 Apr 2027 12:00:30 GMT', 30"})
  void a429PausesForWhatItAsksWithinASecondAndAMinute(String retryAfter, long seconds) {
    CallResult answer = new CallResult.Answered(429, "", Map.of("retry-after", retryAfter));

    assertThat(ProcessorAnswers.pause(answer, NOW)).contains(Duration.ofSeconds(seconds));
  }

  @ParameterizedTest
  @CsvSource({"200, true, false", "402, true, false", "500, false, false", "503, false, true"})
  void onlyAServersErrorIsNoAnswer(int status, boolean isAnswered, boolean mayPass) {
    CallResult answer = new CallResult.Answered(status, "", Map.of("retry-after", "5"));

    assertThat(ProcessorAnswers.isAnswered(answer)).isEqualTo(isAnswered);
    assertThat(ProcessorAnswers.mayPass(answer)).isEqualTo(mayPass);
    assertThat(ProcessorAnswers.pause(answer, NOW)).isEmpty();
  }

  @Test
  void theReasonForNoAnswerIsInWords() {
    assertThat(ProcessorAnswers.reason(new CallResult.Unanswered(new TimeoutException())))
        .isEqualTo("the time in its timeout_seconds ran out");
    assertThat(ProcessorAnswers.reason(new CallResult.Unanswered(new NotCalled("it is down"))))
        .isEqualTo("it is down, so it was not called");
  }

  @Test
  void aBrokenConnectionMayPassButATimeoutHasUsedUpTheTime() {
    assertThat(ProcessorAnswers.mayPass(new CallResult.Unanswered(new ConnectException())))
        .isTrue();
    assertThat(ProcessorAnswers.mayPass(new CallResult.Unanswered(new TimeoutException())))
        .isFalse();
    assertThat(ProcessorAnswers.mayPass(new CallResult.Unanswered(new SocketTimeoutException())))
        .isFalse();
  }
}
