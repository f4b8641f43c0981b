package dev.dunlin.payment.charge;

import static dev.dunlin.payment.SamplePayments.attempt;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.heldChargeAfter;
import static dev.dunlin.payment.SamplePayments.invoiceIntent;
import static dev.dunlin.payment.SamplePayments.oneTimeIntent;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.event.EventType;
import dev.dunlin.payment.CaptureMethod;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaymentEventTypesTest {
  @ParameterizedTest
  @CsvSource({
    ",        pending,      true,  true",
    "pending, pending,      false, false",
    "pending, declined,     false, true",
    "action,  action,       false, false",
    "action,  other_action, false, true"
  })
  void aRepeatedAnswerIsNoNews(
      @Nullable String earlier, String answer, boolean isFirstAnswer, boolean isNews) {
    Charge charge = chargeAfter(earlier);
    ChargeView before = charge.view();
    charge.apply(outcome(answer));
    assertThat(PaymentEventTypes.isNews(before, charge.view(), isFirstAnswer)).isEqualTo(isNews);
  }

  @ParameterizedTest
  @CsvSource({
    "pending,                ,                   PAYMENT_INTENT_PROCESSING",
    "action,                 ,                   PAYMENT_INTENT_REQUIRES_ACTION",
    "authorized,             PAYMENT_AUTHORIZED, PAYMENT_INTENT_AMOUNT_CAPTURABLE_UPDATED",
    "succeeded,              PAYMENT_SUCCEEDED,  PAYMENT_INTENT_SUCCEEDED",
    "declined,               PAYMENT_FAILED,     PAYMENT_INTENT_PAYMENT_FAILED",
    "cancelled,              PAYMENT_CANCELLED,",
    "authentication_expired, PAYMENT_EXPIRED,    PAYMENT_INTENT_PAYMENT_FAILED",
    "authorization_expired,  PAYMENT_EXPIRED,    PAYMENT_INTENT_CANCELED"
  })
  void eachAnswerToAOneTimePaymentHasItsEvents(
      String answer, @Nullable EventType ofCharge, @Nullable EventType ofIntent) {
    PaymentIntent intent = oneTimeIntent(CaptureMethod.MANUAL);
    Charge charge = attempt(intent, null);
    ChargeView before = charge.view();
    charge.apply(outcome(answer));
    intent.follow(charge.view());
    assertThat(PaymentEventTypes.ofCharge(before, charge.view()))
        .isEqualTo(Optional.ofNullable(ofCharge).stream().toList());
    assertThat(PaymentEventTypes.ofIntent(intent.view(), true))
        .isEqualTo(Optional.ofNullable(ofIntent));
  }

  @Test
  void aCaptureIsToldBeforeTheSuccess() {
    Charge charge = heldChargeAfter("authorized");
    ChargeView before = charge.view();
    charge.apply(outcome("succeeded"));
    assertThat(PaymentEventTypes.ofCharge(before, charge.view()))
        .containsExactly(EventType.PAYMENT_CAPTURED, EventType.PAYMENT_SUCCEEDED);
  }

  @ParameterizedTest
  @CsvSource({
    "succeeded, true,",
    "succeeded, false, PAYMENT_INTENT_SUCCEEDED",
    "declined,  true,  PAYMENT_INTENT_PAYMENT_FAILED"
  })
  void anInvoiceThatIsPaidAtOnceHasNoIntentEvent(
      String answer, boolean isFirstAnswer, @Nullable EventType type) {
    PaymentIntent intent = invoiceIntent();
    intent.follow(attempt(intent, answer).view());
    assertThat(PaymentEventTypes.ofIntent(intent.view(), isFirstAnswer))
        .isEqualTo(Optional.ofNullable(type));
  }
}
