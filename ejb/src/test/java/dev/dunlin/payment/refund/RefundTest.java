package dev.dunlin.payment.refund;

import static dev.dunlin.payment.SamplePayments.NOW;
import static dev.dunlin.payment.SamplePayments.STAMP;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.outcomes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.Charge;
import dev.dunlin.processor.Outcome;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefundTest {
  private final Charge charge = chargeAfter("succeeded");
  private final Refund refund = new Refund(STAMP, charge.view(), 300, RefundReason.MANUAL, null);

  @ParameterizedTest
  @CsvSource({
    ",                    PENDING,         0,   700",
    "unknown,             PENDING,         0,   700",
    "action,              REQUIRES_ACTION, 0,   700",
    "action unknown,      REQUIRES_ACTION, 0,   700",
    "action pending,      PENDING,         0,   700",
    "pending succeeded,   SUCCEEDED,       300, 700",
    "succeeded pending,   SUCCEEDED,       300, 700",
    "succeeded succeeded, SUCCEEDED,       300, 700",
    "succeeded declined,  FAILED,          0,   1000",
    "declined,            FAILED,          0,   1000",
    "declined pending,    FAILED,          0,   1000",
    "declined unknown,    FAILED,          0,   1000",
    "declined cancelled,  FAILED,          0,   1000",
    "declined succeeded,  SUCCEEDED,       300, 700",
    "cancelled succeeded, SUCCEEDED,       300, 700",
    "pending cancelled,   CANCELLED,       0,   1000"
  })
  void answersMoveItAndItsCharge(
      @Nullable String answers, RefundStatus status, long refunded, long refundable) {
    refund.countOn(charge, null);
    for (Outcome answer : outcomes(answers)) {
      RefundStatus was = refund.status();
      refund.apply(answer, NOW);
      refund.countOn(charge, was);
    }
    assertThat(refund.status()).isEqualTo(status);
    assertThat(charge.view().refundedAmountAtom()).isEqualTo(refunded);
    assertThat(charge.refundable()).isEqualTo(refundable);
  }

  @ParameterizedTest
  @CsvSource({
    "true,  ,      300, true",
    "true,  ,      299, false",
    "true,  ref_2, 300, false",
    "false, ,      300, false"
  })
  void aReportMatchesOnlyAnUnreportedRecordOfItsAmount(
      boolean outOfBand, @Nullable String reference, long reported, boolean matches) {
    if (outOfBand) {
      refund.doneElsewhere(reference);
    }
    assertThat(refund.isRecordedByHand(reported)).isEqualTo(matches);
  }
}
