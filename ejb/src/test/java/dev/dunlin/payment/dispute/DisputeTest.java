package dev.dunlin.payment.dispute;

import static dev.dunlin.payment.SamplePayments.STAMP;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.processor.ProcessorEvent;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisputeTest {
  @ParameterizedTest
  @CsvSource({"OPEN, WON,  WON", "OPEN, LOST, LOST", "WON,  OPEN, WON", "LOST, OPEN, LOST"})
  void aLateReportDoesNotReopenIt(
      ProcessorEvent.DisputeStatus first,
      ProcessorEvent.DisputeStatus second,
      ProcessorEvent.DisputeStatus status) {
    Dispute dispute = new Dispute(STAMP, chargeAfter("succeeded").view(), report(null, first));
    dispute.follow(report(null, second));
    assertThat(dispute.view().status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"400, 400", ",    1000"})
  void withNoAmountTheWholeChargeIsDisputed(@Nullable Long reported, long disputed) {
    Dispute dispute =
        new Dispute(
            STAMP,
            chargeAfter("succeeded").view(),
            report(reported, ProcessorEvent.DisputeStatus.OPEN));
    assertThat(dispute.view().amountAtom()).isEqualTo(disputed);
  }

  private static ProcessorEvent.Disputed report(
      @Nullable Long atoms, ProcessorEvent.DisputeStatus status) {
    return new ProcessorEvent.Disputed("ch_1", "dp_1", atoms, null, status);
  }
}
