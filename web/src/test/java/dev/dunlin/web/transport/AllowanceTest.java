package dev.dunlin.web.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowanceTest {
  private static final long SECOND = Duration.ofSeconds(1).toNanos();

  @ParameterizedTest
  @CsvSource({"0, 30", "1, 31", "500, 60", "1000, 100000", "50000, 100000"})
  void aTransferLastsForAsLongAsItKeepsUpTheLeastRate(int bytesASecond, int lastsSeconds) {
    Allowance allowance = Allowance.atLeastRate(Duration.ofSeconds(30));

    int seconds = 0;
    for (; seconds < 100_000 && !allowance.isUsedUp(); seconds++) {
      allowance.spend(SECOND, bytesASecond);
    }

    assertThat(seconds).isEqualTo(lastsSeconds);
  }

  @Test
  void aFastStartBuysNoLongerPause() {
    Allowance allowance = Allowance.atLeastRate(Duration.ofSeconds(30));

    allowance.spend(SECOND, 100_000_000);

    assertThat(allowance.left()).hasSeconds(30);
  }
}
