package dev.dunlin.payment;

import static dev.dunlin.payment.SamplePayments.NOW;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.heldChargeAfter;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargeTest {
  @ParameterizedTest
  @CsvSource({
    ",                     PENDING,         ,          0,    0",
    "unknown unknown,      PENDING,         ,          0,    2",
    "unknown pending,      PENDING,         ,          0,    0",
    "action,               REQUIRES_ACTION, ,          0,    0",
    "action unknown,       REQUIRES_ACTION, ,          0,    1",
    "action pending,       PENDING,         ,          0,    0",
    "authorized pending,   AUTHORIZED,      ,          0,    0",
    "authorized action,    AUTHORIZED,      ,          0,    0",
    "authorized cancelled, FAILED,          cancelled, 0,    0",
    "declined,             FAILED,          declined,  0,    0",
    "unknown succeeded,    SUCCEEDED,       ,          1000, 0",
    "declined succeeded,   SUCCEEDED,       ,          1000, 0"
  })
  void answersMoveIt(
      @Nullable String answers,
      ChargeStatus status,
      @Nullable String failureCode,
      long captured,
      int unansweredCalls) {
    Charge charge = chargeAfter(answers);
    assertThat(charge.status()).isEqualTo(status);
    assertThat(charge.view().failureCode()).isEqualTo(failureCode);
    assertThat(charge.captured()).isEqualTo(captured);
    assertThat(charge.unansweredCalls()).isEqualTo(unansweredCalls);
  }

  @ParameterizedTest
  @CsvSource({
    "pending,    declined,   true",
    "authorized, unknown,    true",
    "declined,   succeeded,  true",
    "declined,   authorized, false",
    "declined,   pending,    false",
    "declined,   unknown,    false",
    "succeeded,  declined,   false",
    "succeeded,  succeeded,  false"
  })
  void onceFinalItAcceptsOnlyALateSuccess(String earlier, String answer, boolean accepted) {
    assertThat(chargeAfter(earlier).accepts(outcome(answer))).isEqualTo(accepted);
  }

  @Test
  void aMissingAnswerKeepsTheProcessorsReference() {
    assertThat(chargeAfter("pending unknown").call("tok_1").reference()).isEqualTo("ref_1");
  }

  @ParameterizedTest
  @CsvSource({"pending,", "action,     PT23H", "authorized, P7D", "succeeded,"})
  void itWaitsForTheCustomerOrACaptureOnlySoLong(String answer, @Nullable Duration window) {
    assertThat(heldChargeAfter(answer).expiresAt())
        .isEqualTo(window == null ? null : NOW.plus(window));
  }

  @Test
  void aHoldIsCapturedOnceAndForTheAmountAsked() {
    Charge charge = heldChargeAfter("authorized");
    charge.askCapture(600);
    assertThat(charge.expiresAt()).isNull();
    assertThatThrownBy(() -> charge.askCapture(400)).isInstanceOf(Refusal.class);
    charge.apply(outcome("succeeded"));
    assertThat(charge.captured()).isEqualTo(600);
    assertThat(charge.refundable()).isEqualTo(600);
  }

  @ParameterizedTest
  @CsvSource({
    "succeeded,  0,   0,   0,    1000",
    "succeeded,  200, 300, 0,    500",
    "succeeded,  0,   300, 400,  300",
    "succeeded,  0,   300, 1000, 0",
    "authorized, 0,   0,   0,    0",
    "declined,   0,   0,   0,    0"
  })
  void refundsAndDisputesLowerWhatIsRefundable(
      String answer, long refunding, long refunded, long disputed, long refundable) {
    Charge charge = chargeAfter(answer);
    charge.countRefunds(refunding, refunded);
    charge.dispute(disputed, 0);
    assertThat(charge.refundable()).isEqualTo(refundable);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, false, 1000",
    "300, 0, false, 700",
    "1000, 0, true, 0",
    "1000, 700, false, 700"
  })
  void whatIsNotSurplusPaysItsDebt(long surplus, long movedLater, boolean isAllSurplus, long paid) {
    Charge charge = chargeAfter("declined succeeded");

    charge.keepAsSurplus(surplus);
    charge.allocateFromSurplus(movedLater);

    assertThat(charge.view().surplus()).isEqualTo(isAllSurplus);
    assertThat(charge.paymentKept()).isEqualTo(paid);
    assertThat(charge.surplusKept()).isEqualTo(1000 - paid);
  }
}
