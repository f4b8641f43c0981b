package dev.dunlin.checkout;

import static dev.dunlin.checkout.SampleOrders.NOW;
import static dev.dunlin.checkout.SampleOrders.quote;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.platform.Outcomes;
import dev.dunlin.platform.json.Bodies;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckoutQuoteTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # due | next | trial days | why it is shown again
          500   | 1000 | 14         |
          500   | 999  | 15         |
          499   | 1000 | 14         | AMOUNT_CHANGED
          501   | 1000 | 14         | AMOUNT_CHANGED
          500   | 1001 | 14         | AMOUNT_CHANGED
          500   | 1000 | 13         | TRIAL_USED
          1500  | 1000 | 0          | TRIAL_USED
          """)
  void noOrderIsPlacedForAnotherAmountOrOnWorseTermsThanWereShown(
      long due, long next, long trialDays, @Nullable OrderFailure why) {
    CheckoutQuote shown = quote(500, 1000L, 14);
    CheckoutQuote actual = quote(due, next, trialDays);

    assertThat(actual.needsAgreementAfter(shown) ? actual.whyDearerThan(shown) : null)
        .isEqualTo(why);
  }

  @ParameterizedTest
  @CsvSource({"1499, true", "1500, false"})
  void aTotalLimitThatEndsBeforeTheFirstRenewalGetsAWarning(long total, boolean warns) {
    MandateLimits limits = new MandateLimits(1000L, null, total, null);

    assertThat(quote(500, 1000L, 0).warningOf(limits) != null).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # due | next | needs a card | least limit
          500   |      | true         | 500
          0     |      | false        | 1
          0     | 1000 | true         | 1000
          0     | 0    | false        | 1
          500   | 0    | true         | 500
          1500  | 1000 | true         | 1500
          """)
  void aCardAndItsLimitsMustCoverTheFirstTwoInvoices(
      long due, @Nullable Long next, boolean needsCard, long leastLimit) {
    assertThat(quote(due, next, 0).needsCard()).isEqualTo(needsCard);
    assertThat(quote(due, next, 0).leastLimitAtom()).isEqualTo(leastLimit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cap_amount_atom=1000 budget_atom=1000 max_amount_atom=1000 | ok
          cap_amount_atom=999 budget_atom=999                        | mandate.cap_amount_atom must be at least the 1000 that one invoice comes to.
          budget_atom=999                                            | mandate.budget_atom must be at least the 1000 that one invoice comes to.
          max_amount_atom=999                                        | mandate.max_amount_atom must be at least the 1000 that one invoice comes to.
          expires_at=2026-01-01T00:00:01Z                            | ok
          expires_at=2026-01-01T00:00:00Z                            | mandate.expires_at must be after the session expires, at 2026-01-01T00:00:00Z.
          """)
  void aMerchantSuggestsNoLimitThatTheOrderWouldBreak(String fields, String outcome) {
    SuggestedMandate mandate = Bodies.read(fields, SuggestedMandate.class);

    assertThat(Outcomes.of(() -> mandate.check(quote(500, 1000L, 0), NOW))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10.00 | ok
          9.99  | Allow at least $10.00 USD, or the payment would fail.
                | Set at least one limit.
          """)
  void aCustomerSetsAtLeastOneLimitThatTheOrderFits(@Nullable String cap, String outcome) {
    SuggestedMandate mandate = new SuggestedMandate(5000L, null, null, null);
    MandateLimitsForm typed = new MandateLimitsForm(cap, null, null);

    assertThat(Outcomes.of(() -> mandate.chosen(typed, quote(500, 1000L, 0)))).isEqualTo(outcome);
  }
}
