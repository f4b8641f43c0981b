package dev.dunlin.web.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.ApiKeyRole;
import dev.dunlin.platform.account.Caller;
import dev.dunlin.web.conventions.ErrorBody;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimiterTest {
  private final RateLimiter limiter = new RateLimiter(100);

  @Test
  void aKeyGetsItsLimitEachSecondHoweverManyThreadsAsk() {
    assertThat(admitted("a", 7)).isEqualTo(100);
    assertThat(admitted("b", 7)).isEqualTo(100);
    assertThat(admitted("a", 8)).isEqualTo(100);
  }

  @Test
  void aLateRequestDoesNotOpenAnEarlierSecondAgain() {
    admitted("a", 8);

    assertThat(admitted("a", 7)).isZero();
  }

  @Test
  void aKeysOwnLimitCanOnlyLowerTheNodes() {
    assertThat(admitted(new Caller("a", "acc", ApiKeyRole.FULL, 3), 7)).isEqualTo(3);
    assertThat(admitted(new Caller("b", "acc", ApiKeyRole.FULL, 200), 7)).isEqualTo(100);
  }

  private long admitted(String key, long second) {
    return admitted(new Caller(key, "acc", ApiKeyRole.FULL, null), second);
  }

  private long admitted(Caller key, long second) {
    return IntStream.range(0, 300)
        .parallel()
        .filter(
            request -> {
              try {
                limiter.admit(key, second);
                return true;
              } catch (Refusal refusal) {
                assertThat(ErrorBody.status(refusal) + " " + ErrorBody.of(refusal).error().type())
                    .isEqualTo("429 rate_limit");
                return false;
              }
            })
        .count();
  }
}
