package dev.dunlin.checkout;

import static dev.dunlin.checkout.SampleOrders.NOW;
import static dev.dunlin.checkout.SampleOrders.quote;
import static dev.dunlin.checkout.SampleOrders.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Outcomes;
import dev.dunlin.platform.db.CreationStamp;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckoutSessionTest {
  private static final CheckoutQuote QUOTE = quote(500, null, 0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # request                                             | live  | outcome
                                                                | true  | ok
          customer_id=cus_1 customer_email=a@example.com        | false | customer_email cannot be combined with customer_id.
          expires_at=2026-01-31T00:00:00Z                       | false | ok
          expires_at=2026-01-31T00:00:01Z                       | false | expires_at must be within the next 30 days; it is now 2026-01-01T00:00:00Z.
          expires_at=2026-01-01T00:00:00Z                       | false | expires_at must be within the next 30 days; it is now 2026-01-01T00:00:00Z.
          success_url=https://example.com/{CHECKOUT_SESSION_ID} | true  | ok
          success_url=http://example.com                        | false | ok
          success_url=http://example.com                        | true  | success_url must be an https URL.
          cancel_url=/cart                                      | false | cancel_url must be an http or https URL.
          """)
  void aNewSessionIsChecked(@Nullable String fields, boolean livemode, String outcome) {
    assertThat(Outcomes.of(() -> request("price_id=once", fields).check(NOW, livemode)))
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # stored  | age         | status
          OPEN      | PT23H59M59S | OPEN
          OPEN      | PT24H       | EXPIRED
          CANCELLED | PT24H       | CANCELLED
          COMPLETED | PT24H       | COMPLETED
          """)
  void anOpenSessionExpiresAfterADayWithoutWaitingForTheTimer(
      CheckoutStatus stored, Duration age, CheckoutStatus status) {
    CheckoutSession session = session(null);
    session.end(stored);

    assertThat(session.statusAt(NOW.plus(age))).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OPEN      | CANCELLED | ok
          OPEN      | EXPIRED   | ok
          COMPLETED | CANCELLED | The checkout session is completed, so it cannot be cancelled.
          CANCELLED | EXPIRED   | The checkout session is cancelled, so it cannot be expired.
          EXPIRED   | EXPIRED   | The checkout session is expired, so it cannot be expired.
          """)
  void onlyAnOpenSessionCanBeEnded(CheckoutStatus from, CheckoutStatus to, String outcome) {
    CheckoutSession session = session(null);
    session.end(from);

    assertThat(Outcomes.of(() -> session.checkCanEnd(to))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # request                  | wrong codes | code | outcome
                                     | 0           | SALE | This order takes no promotion code.
                                     | 0           |      | This order takes no promotion code.
          allow_promotion_codes=true | 9           | SALE | ok
          allow_promotion_codes=true | 10          | SALE | Too many codes have been tried on this order.
          allow_promotion_codes=true | 10          |      | ok
          """)
  void tenWrongCodesEndTheGuessing(
      @Nullable String fields, int wrongCodes, @Nullable String code, String outcome) {
    CheckoutSession session = session(fields);
    for (int i = 0; i < wrongCodes; i++) {
      session.countWrongCode();
    }

    assertThat(Outcomes.of(() -> session.checkCanTry(code))).isEqualTo(outcome);
  }

  @Test
  void aNewQuoteOutdatesTheFormAndTheAgreement() {
    CheckoutSession session = session(null);
    int seen = session.revision();
    session.agree();
    assertThat(session.isAgreed()).isTrue();
    assertThat(session.hasChangedSince(seen)).isFalse();

    session.requote(quote(600, null, 0), null, OrderFailure.CODE_LOST);
    assertThat(session.isAgreed()).isFalse();
    assertThat(session.hasChangedSince(seen)).isTrue();
    assertThat(session.hasChangedSince(null)).isFalse();
    assertThat(session.orderFailure()).isEqualTo(OrderFailure.CODE_LOST);

    session.agree();
    assertThat(session.isAgreed()).isTrue();
    assertThat(session.orderFailure()).isNull();
  }

  private static CheckoutSession session(@Nullable String fields) {
    NewCheckoutSession request = request("price_id=once", fields);
    return new CheckoutSession(
        new CreationStamp("acct_1", false, NOW),
        request,
        QUOTE,
        request.promotionCode(),
        request.expiry(NOW));
  }
}
