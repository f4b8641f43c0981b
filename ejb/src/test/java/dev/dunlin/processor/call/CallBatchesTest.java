package dev.dunlin.processor.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.processor.CallLimits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallBatchesTest {
  @ParameterizedTest
  @CsvSource({"32, , 100, 4", "1000, , 100, 13", "1, , 4, 4", "1000, 1, 15, 4", "1000, 20, 100, 6"})
  void aNodeClaimsWhatKeepsTheProcessorBusy(
      int concurrent, Integer perSecond, int size, int atOnce) {
    assertThat(CallBatches.within(new CallLimits(concurrent, perSecond)))
        .isEqualTo(new CallBatches(size, atOnce));
  }
}
