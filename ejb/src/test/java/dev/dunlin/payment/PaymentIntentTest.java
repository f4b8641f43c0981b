package dev.dunlin.payment;

import static dev.dunlin.payment.SamplePayments.attempt;
import static dev.dunlin.payment.SamplePayments.invoiceIntent;
import static dev.dunlin.payment.SamplePayments.oneTimeIntent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaymentIntentTest {
  @ParameterizedTest
  @CsvSource({
    "pending,                PROCESSING,              0,    0,    false",
    "action,                 REQUIRES_ACTION,         0,    0,    false",
    "authorized,             REQUIRES_CAPTURE,        1000, 0,    false",
    "succeeded,              SUCCEEDED,               0,    1000, false",
    "declined,               REQUIRES_PAYMENT_METHOD, 0,    0,    true",
    "authentication_expired, REQUIRES_PAYMENT_METHOD, 0,    0,    true",
    "authorization_expired,  CANCELLED,               0,    0,    false"
  })
  void aOneTimePaymentFollowsItsCharge(
      String answer, IntentStatus status, long capturable, long received, boolean chargeable) {
    PaymentIntent intent = oneTimeIntent(CaptureMethod.MANUAL);
    intent.follow(attempt(intent, answer).view());
    assertThat(intent.view().status()).isEqualTo(status);
    assertThat(intent.view().amountCapturableAtom()).isEqualTo(capturable);
    assertThat(intent.view().amountReceivedAtom()).isEqualTo(received);
    assertThat(intent.isChargeable()).isEqualTo(chargeable);
  }

  @Test
  void anInvoiceStaysOwedWhenAHoldExpires() {
    PaymentIntent intent = invoiceIntent();
    intent.follow(attempt(intent, "authorization_expired").view());
    assertThat(intent.isChargeable()).isTrue();
  }

  @Test
  void aChargeInFlightBarsAnotherAndACancellation() {
    PaymentIntent intent = invoiceIntent();
    attempt(intent, null);
    assertThatThrownBy(() -> attempt(intent, null)).isInstanceOf(Refusal.class);
    intent.cancel();
    assertThat(intent.view().status()).isEqualTo(IntentStatus.PROCESSING);
  }

  @Test
  void aRetryChargesWhatACreditNoteHasLeft() {
    PaymentIntent intent = invoiceIntent();
    intent.follow(attempt(intent, "declined").view());
    intent.lowerTo(700);
    assertThat(attempt(intent, null).view().amountAtom()).isEqualTo(700);
    assertThat(intent.view().failureCode()).isNull();
  }
}
