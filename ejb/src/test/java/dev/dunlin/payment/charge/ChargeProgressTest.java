package dev.dunlin.payment.charge;

import static dev.dunlin.payment.SamplePayments.NOW;
import static dev.dunlin.payment.SamplePayments.attempt;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.heldChargeAfter;
import static dev.dunlin.payment.SamplePayments.oneTimeIntent;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.CaptureMethod;
import dev.dunlin.payment.Charge;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargeProgressTest {
  @ParameterizedTest
  @CsvSource({
    "false, false, CHARGE",
    "false, true,  HOLD_BACK",
    "true,  false, CANCEL",
    "true,  true,  CANCEL"
  })
  void itIsSentUnlessAbandonedOrHeldBack(
      boolean abandoned, boolean nodeHoldsCharges, ChargeProgress.FirstCall call) {
    Charge charge = chargeAfter(null);
    if (abandoned) {
      charge.abandon();
    }
    assertThat(ChargeProgress.of(charge, () -> NOW).firstCall(nodeHoldsCharges)).isEqualTo(call);
  }

  @ParameterizedTest
  @CsvSource({
    "AUTOMATIC, ,    authorized, 1000",
    "AUTOMATIC, ,    succeeded,",
    "AUTOMATIC, ,    unknown,",
    "MANUAL,    ,    authorized,",
    "MANUAL,    600, authorized, 600",
    "MANUAL,    600, succeeded,"
  })
  void anAuthorizationIsCapturedAtOnceOrOnRequest(
      CaptureMethod method, @Nullable Long asked, String answer, @Nullable Long captured) {
    Charge charge = attempt(oneTimeIntent(method), null);
    Optional.ofNullable(asked).ifPresent(charge::askCapture);
    assertThat(ChargeProgress.of(charge, () -> NOW).captureAfter(outcome(answer)))
        .isEqualTo(Optional.ofNullable(captured));
  }

  @ParameterizedTest
  @CsvSource({
    "action,     PT22H59M59S, action,     false",
    "action,     PT23H,       action,     true",
    "action,     PT23H,       authorized, false",
    "action,     PT23H,       unknown,    false",
    "authorized, P6DT23H,     authorized, false",
    "authorized, P7D,         authorized, true",
    "authorized, P7D,         succeeded,  false",
    "pending,    P90D,        pending,    false"
  })
  void itExpiresOnlyIfItStillWaitsWhenItsTimeIsUp(
      String earlier, Duration age, String answer, boolean expires) {
    assertThat(
            ChargeProgress.of(heldChargeAfter(earlier), () -> NOW.plus(age))
                .expiresAfter(outcome(answer)))
        .isEqualTo(expires);
  }

  @ParameterizedTest
  @CsvSource({
    "action,     cancelled, authentication_expired",
    "authorized, cancelled, authorization_expired",
    "action,     succeeded, succeeded",
    "authorized, unknown,   unknown"
  })
  void itHasExpiredOnlyOnceTheProcessorHasStoppedIt(
      String earlier, String answerToCancel, String result) {
    assertThat(
            ChargeProgress.of(heldChargeAfter(earlier), () -> NOW)
                .asExpired(outcome(answerToCancel)))
        .isEqualTo(outcome(result));
  }
}
