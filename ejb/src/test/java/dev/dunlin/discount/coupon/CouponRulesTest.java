package dev.dunlin.discount.coupon;

import static dev.dunlin.discount.coupon.SampleCoupons.NOW;
import static dev.dunlin.discount.coupon.SampleCoupons.code;
import static dev.dunlin.discount.coupon.SampleCoupons.coupon;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Outcomes;
import dev.dunlin.platform.json.Bodies;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CouponRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # coupon                                        | currency | why not
          percent_off=10                                  | EUR      |
          percent_off=10 state=inactive                   |          | COUPON_INACTIVE
          percent_off=10 state=deleted                    |          | COUPON_INACTIVE
          percent_off=10 max_redemptions=2 used=1         |          |
          percent_off=10 max_redemptions=2 used=2         |          | COUPON_DEPLETED
          percent_off=10 redeem_by=2026-01-01T00:00:00Z   |          |
          percent_off=10 redeem_by=2025-12-31T23:59:59Z   |          | COUPON_EXPIRED
          amount_off_atom=500 currency=USD                | USD      |
          amount_off_atom=500 currency=USD                |          |
          amount_off_atom=500 currency=USD                | EUR      | CURRENCY_MISMATCH
          amount_off_atom=500 currency=USD state=inactive | EUR      | COUPON_INACTIVE
          """)
  void aCouponMustBeActiveAndSuitTheCurrency(
      String coupon, @Nullable CurrencyCode currency, @Nullable Ineligibility expected) {
    assertThat(CouponRules.against(coupon(coupon), new Purchase(null, currency, null, null), NOW))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # code                               | coupon          | purchase                     | why not
                                               |                 |                              |
          state=inactive                       | state=inactive  |                              | CODE_INACTIVE
          max_redemptions=1 used=1             |                 |                              | CODE_DEPLETED
          max_redemptions=2 used=1             |                 |                              |
          expires_at=2025-12-31T23:59:59Z      |                 |                              | CODE_EXPIRED
          expires_at=2026-01-01T00:00:00Z      |                 |                              |
          currency=USD                         | state=inactive  | currency=EUR                 | COUPON_INACTIVE
          currency=USD minimum_amount_atom=500 |                 | currency=EUR amount_atom=1   | CURRENCY_MISMATCH
          currency=USD minimum_amount_atom=500 |                 | currency=USD amount_atom=499 | MINIMUM_AMOUNT_NOT_MET
          currency=USD minimum_amount_atom=500 |                 | currency=USD amount_atom=500 |
          currency=USD minimum_amount_atom=500 |                 |                              |
                                               | product_ids=pro | product_ids=basic            | PRODUCT_NOT_ELIGIBLE
                                               | product_ids=pro | product_ids=pro              |
                                               | product_ids=pro |                              |
          first_time_only=true                 |                 | customer_id=returning        | NOT_FIRST_TIME
          first_time_only=true                 |                 | customer_id=new              |
          first_time_only=true                 |                 |                              |
                                               |                 | customer_id=returning        |
          """)
  void aCodeIsCheckedThenItsCouponThenItsRestrictions(
      @Nullable String code,
      @Nullable String coupon,
      @Nullable String purchase,
      @Nullable Ineligibility expected) {
    assertThat(
            CouponRules.against(
                code(code),
                coupon("percent_off=10 " + requireNonNullElse(coupon, "")),
                Bodies.read(purchase, Purchase.class),
                NOW,
                false,
                "returning"::equals))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # code                                                   | coupon                                               | why not
          max_redemptions=1 used=1                                 | max_redemptions=1 used=1                             |
          max_redemptions=1 used=1 expires_at=2025-12-31T23:59:59Z |                                                      | CODE_EXPIRED
          max_redemptions=1 used=1                                 | state=deleted                                        | COUPON_INACTIVE
          max_redemptions=1 used=1                                 | max_redemptions=1 used=1 redemption_counting=invoice | COUPON_DEPLETED
          """)
  void aUseThatTheCustomerHoldsIsNotCountedAgainstThem(
      String code, @Nullable String coupon, @Nullable Ineligibility expected) {
    assertThat(
            CouponRules.against(
                code(code),
                coupon("percent_off=10 " + requireNonNullElse(coupon, "")),
                new Purchase("cus_1", null, null, null),
                NOW,
                true,
                "returning"::equals))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void purchasesAreLookedUpOnlyWhenTheyDecideTheAnswer() {
    List<String> asked = new ArrayList<>();
    Coupon coupon = coupon("percent_off=10");
    Purchase purchase = new Purchase("cus_1", null, 100L, null);

    assertThat(CouponRules.against(code(null), coupon, purchase, NOW, false, asked::add)).isEmpty();
    assertThat(
            CouponRules.against(
                code("first_time_only=true minimum_amount_atom=500"),
                coupon,
                purchase,
                NOW,
                false,
                asked::add))
        .contains(Ineligibility.MINIMUM_AMOUNT_NOT_MET);
    assertThat(asked).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # code                          | coupon                         | outcome
          code=Spring_26-a currency=USD   |                                | ok
                                          | state=inactive                 | ok
                                          | max_redemptions=1 used=1       | coupon_id is depleted.
          code=a.b                        | redeem_by=2025-12-31T23:59:59Z | coupon_id is expired.
          minimum_amount_atom=500         |                                | currency is required with minimum_amount_atom.
          currency=EUR                    |                                | currency must be the coupon's, USD.
          expires_at=2025-12-31T23:59:59Z |                                | expires_at must not be in the past; it is now 2026-01-01T00:00:00Z.
          code=a.b                        |                                | code must be 1 to 64 letters from A to Z, digits, hyphens and underscores.
          """)
  void aNewCodeMustFitItsCoupon(@Nullable String code, @Nullable String coupon, String outcome) {
    NewPromotionCode request =
        Bodies.read("coupon_id=cpn_1 " + requireNonNullElse(code, ""), NewPromotionCode.class);
    Coupon named = coupon("amount_off_atom=500 currency=USD " + requireNonNullElse(coupon, ""));

    assertThat(Outcomes.of(() -> request.check(named, NOW))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          trial_extension_days=7                   | 7
          trial_extension_days=7 product_ids=pro   | 7
          trial_extension_days=7 product_ids=other | 0
          percent_off=10                           | 0
          """)
  void aTrialIsExtendedIfAnyOfItsProductsIsTheCoupons(String coupon, int days) {
    assertThat(coupon(coupon).value().trialDaysFor(List.of("basic", "pro"))).isEqualTo(days);
  }
}
