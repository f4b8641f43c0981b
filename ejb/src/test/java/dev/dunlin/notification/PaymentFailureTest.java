package dev.dunlin.notification;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentFailureTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # code                      | remedy        | words
      no_payment_method           | OTHER_METHOD  | no payment method
      insufficient_funds          | OTHER_METHOD  | lack of funds
      expired_card                | OTHER_METHOD  | has expired
      incorrect_number            | OTHER_METHOD  | card's details
      payment_method_detached     | OTHER_METHOD  | no longer be used
      revocation_of_authorization | OTHER_METHOD  | told to stop
      card_velocity_exceeded      | OTHER_METHOD  | the bank has set
      transaction_not_allowed     | OTHER_METHOD  | kind of purchase
      currency_not_supported      | OTHER_METHOD  | this currency
      amount_too_large            | CONTACT       | too large
      authentication_expired      | TRY_AGAIN     | confirm the payment
      not_found                   | TRY_AGAIN     | not declined
      cancelled                   | TRY_AGAIN     | not completed
                                  | TRY_AGAIN     | not completed
      charge_amount_exceeds_cap   | CHANGE_LIMITS | one charge
      budget_exceeded             | CHANGE_LIMITS | one billing period
      allowance_depleted          | CHANGE_LIMITS | all charges
      allowance_expired           | CHANGE_LIMITS | later last day
      a_gateways_own_code         | OTHER_METHOD  | Ask your bank
      """)
  void aCodeHasItsCauseAndItsStep(@Nullable String code, UnpaidCause.Remedy remedy, String words) {
    PaymentFailure failure = PaymentFailure.of(code);

    assertThat(failure.cause().remedy()).isEqualTo(remedy);
    assertThat(failure.reasonAndStep()).contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lost_card", "stolen_card", "pickup_card", "fraudulent", "highest_risk_level"})
  void aSuspicionIsNotPassedOn(String code) {
    assertThat(PaymentFailure.of(code).reason()).isEqualTo("The payment was declined.");
  }

  @ParameterizedTest
  @EnumSource(UnpaidCause.class)
  void aReturnedPaymentIsNeverCalledDeclined(UnpaidCause cause) {
    assertThat(new PaymentFailure(cause, true).reason())
        .contains("returned")
        .doesNotContain("declined");
  }
}
