package dev.dunlin.payment.refund;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.RecordingGateway;
import dev.dunlin.processor.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefundExchangeTest {
  @ParameterizedTest
  @CsvSource({
    "false, true, lookUpRefund refund",
    "true, true, lookUpRefund",
    "false, false, lookUpRefund"
  })
  void aRefundIsSentOnlyIfItIsClearedAndTheNodeIsNotOnHold(
      boolean isHeld, boolean isCleared, String calls) {
    RecordingGateway gateway = new RecordingGateway(null);

    exchange(gateway, isHeld, isCleared).examine().join();

    assertThat(gateway.calls()).isEqualTo(calls);
  }

  @ParameterizedTest
  @CsvSource({"false, cancelRefund", "true, lookUpRefund"})
  void aNodeOnHoldDoesNotCancelARefundThatTheProcessorHas(boolean isHeld, String calls) {
    RecordingGateway gateway = new RecordingGateway(new Outcome.Pending("gw_1", null));

    exchange(gateway, isHeld, true).cancel().join();

    assertThat(gateway.calls()).isEqualTo(calls);
  }

  private static RefundExchange exchange(
      RecordingGateway gateway, boolean isHeld, boolean isCleared) {
    return new RefundExchange(
        "re_1", gateway.config(), null, "cus_1", RefundStatus.PENDING, isHeld, isCleared, false);
  }
}
