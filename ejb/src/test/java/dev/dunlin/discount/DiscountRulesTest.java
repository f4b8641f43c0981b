package dev.dunlin.discount;

import static dev.dunlin.discount.coupon.SampleCoupons.STAMP;
import static dev.dunlin.discount.coupon.SampleCoupons.coupon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Outcomes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A period is written as its month in 2026. One with a "+" only adjusts that month. */
class DiscountRulesTest {
  private static final CurrencyCode USD = new CurrencyCode("USD");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # duration                               | scope        | invoices       | discounted
          duration=once                            | SUBSCRIPTION | 1 1+ 2         | 1
          duration=forever                         | SUBSCRIPTION | 1 1+ 2 12      | 1 1+ 2 12
          duration=forever                         | INVOICE      | 1 2            | 1
          duration=forever                         | LINE         | 1 2            | 1
          duration=repeating duration_in_periods=2 | SUBSCRIPTION | 1 1+ 2 2+ 3 3+ | 1 1+ 2 2+
          duration=repeating duration_in_periods=2 | CUSTOMER     | 1 7 8          | 1 7
          duration=repeating duration_in_months=3  | SUBSCRIPTION | 1 2 3 3+ 4     | 1 2 3 3+
          duration=repeating duration_in_months=3  | SUBSCRIPTION | 5 7 8          | 5 7
          """)
  void aDiscountReachesInvoicesForItsDuration(
      String duration, DiscountScope scope, String invoices, String discounted) {
    Coupon coupon = coupon("percent_off=10 " + duration);
    Discount discount = discount(coupon, scope);
    List<String> reached = new ArrayList<>();
    for (String invoice : words(invoices)) {
      if (DiscountRules.applies(discount, coupon, USD, period(invoice), List.of())) {
        reached.add(invoice);
        use(discount, coupon, invoice);
      }
    }

    assertThat(reached).isEqualTo(words(discounted));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # coupon                                                            | status  | drafts ahead | applies in March
          amount_off_atom=500 currency=USD                                    | ACTIVE  |              | true
          amount_off_atom=500 currency=EUR                                    | ACTIVE  |              | false
          trial_extension_days=7                                              | ACTIVE  |              | false
          percent_off=10                                                      | REMOVED |              | false
          percent_off=10                                                      | ENDED   |              | false
          percent_off=10 state=deleted                                        | ACTIVE  |              | true
          percent_off=10 max_redemptions=1 used=1                             | ACTIVE  |              | true
          percent_off=10 max_redemptions=1 used=1 redemption_counting=invoice | ACTIVE  |              | false
          percent_off=10                                                      | ACTIVE  | 2            | false
          percent_off=10 duration=repeating duration_in_periods=2             | ACTIVE  | 2            | true
          percent_off=10 duration=repeating duration_in_periods=2             | ACTIVE  | 1 2          | false
          """)
  void itMustBeActiveSuitTheInvoiceAndOutlastTheDraftsAhead(
      String fields, DiscountStatus status, @Nullable String ahead, boolean applies) {
    Coupon coupon = coupon(fields);
    Discount discount = discount(coupon, DiscountScope.SUBSCRIPTION);
    discount.moveTo(status);
    List<DiscountPeriod> drafts = words(ahead).stream().map(DiscountRulesTest::period).toList();

    assertThat(DiscountRules.applies(discount, coupon, USD, period("3"), drafts))
        .isEqualTo(applies);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # coupon                                                              | used on | uses left | ends on    | invoice | has run out
          duration=once                                                         |         | 1         |            | 1       | false
          duration=once                                                         | 1       | 0         |            | 1       | true
          duration=forever                                                      | 1 2     |           |            | 12      | false
          duration=repeating duration_in_periods=2                              | 1 1+    | 1         |            | 2       | false
          duration=repeating duration_in_periods=2                              | 1 2     | 0         | 2026-03-01 | 2       | false
          duration=repeating duration_in_periods=2                              | 1 2     | 0         | 2026-03-01 | 3       | true
          duration=repeating duration_in_months=3                               | 2 3     |           | 2026-05-01 | 4       | false
          duration=repeating duration_in_months=3                               | 2 3     |           | 2026-05-01 | 5       | true
          duration=forever redemption_counting=invoice max_redemptions=1 used=1 | 1       |           |            | 1       | true
          """)
  void whatRemainsAfterItsUses(
      String fields,
      @Nullable String usedOn,
      @Nullable Integer usesLeft,
      @Nullable LocalDate endsOn,
      String invoice,
      boolean hasRunOut) {
    Coupon coupon = coupon("percent_off=10 " + fields);
    Discount discount = discount(coupon, DiscountScope.SUBSCRIPTION);
    words(usedOn).forEach(month -> use(discount, coupon, month));

    assertThat(discount.remainder()).isEqualTo(remainder(usesLeft, endsOn));
    assertThat(DiscountRules.hasRunOut(discount, coupon, period(invoice))).isEqualTo(hasRunOut);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          duration=once                                                  | false
          duration=forever                                               | true
          duration=repeating duration_in_periods=2                       | true
          duration=forever max_redemptions=5                             | true
          duration=forever redemption_counting=invoice                   | true
          duration=forever redemption_counting=invoice max_redemptions=5 | false
          """)
  void aProrationGetsOnlyADiscountThatItNeedNotSpend(String fields, boolean reaches) {
    Coupon coupon = coupon("percent_off=10 " + fields);
    Discount discount = discount(coupon, DiscountScope.SUBSCRIPTION);
    DiscountUse proration =
        new DiscountUse(discount.id(), "in_1", null, 100, USD, period("1"), true);

    assertThat(DiscountRules.reachesProrations(discount, coupon)).isEqualTo(reaches);
    assertThat(DiscountRules.afterUse(discount, coupon, proration)).isEqualTo(discount.remainder());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # duration                               | used on | on another invoice | uses left | ends on
          duration=once                            | 1       | false              | 1         |
          duration=repeating duration_in_periods=2 | 1 2     | true               | 1         |
          duration=repeating duration_in_months=3  | 1       | false              |           |
          duration=repeating duration_in_months=3  | 1 2     | true               |           | 2026-04-01
          """)
  void aVoidInvoiceGivesBackItsUse(
      String duration,
      String usedOn,
      boolean isOnAnother,
      @Nullable Integer usesLeft,
      @Nullable LocalDate endsOn) {
    Coupon coupon = coupon("percent_off=10 " + duration);
    Discount discount = discount(coupon, DiscountScope.SUBSCRIPTION);
    words(usedOn).forEach(month -> use(discount, coupon, month));

    assertThat(DiscountRules.afterVoid(discount, coupon, () -> isOnAnother))
        .isEqualTo(remainder(usesLeft, endsOn));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # status | scope        | uses left | replaced | revives
          ENDED    | SUBSCRIPTION | 1         | false    | true
          ENDED    | CUSTOMER     |           | false    | true
          ENDED    | SUBSCRIPTION | 1         | true     | false
          ENDED    | SUBSCRIPTION | 0         | false    | false
          ENDED    | INVOICE      | 1         | false    | false
          REMOVED  | SUBSCRIPTION | 1         | false    | false
          ACTIVE   | SUBSCRIPTION | 1         | false    | false
          """)
  void onlyADiscountThatRanOutAndWasNotReplacedRevives(
      DiscountStatus status,
      DiscountScope scope,
      @Nullable Integer usesLeft,
      boolean isReplaced,
      boolean revives) {
    Discount discount = discount(coupon("percent_off=10"), scope);
    discount.moveTo(status);
    discount.leave(remainder(usesLeft, null));

    assertThat(DiscountRules.revives(discount, () -> isReplaced)).isEqualTo(revives);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          percent_off=10         | LINE         | ok
          trial_extension_days=7 | SUBSCRIPTION | ok
          trial_extension_days=7 | CUSTOMER     | ok
          trial_extension_days=7 | INVOICE      | coupon extends a trial, so it is only for a subscription or a customer.
          trial_extension_days=7 | LINE         | coupon extends a trial, so it is only for a subscription or a customer.
          """)
  void aTrialExtensionNeedsSomethingWithATrial(String fields, DiscountScope scope, String outcome) {
    assertThat(Outcomes.of(() -> DiscountRules.checkScope(approved(coupon(fields)), scope)))
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          percent_off=10 state=inactive                 | ok
          percent_off=10 redeem_by=2020-01-01T00:00:00Z | ok
          percent_off=10 max_redemptions=1 used=1       | coupon names a coupon that has been redeemed as often as it may be.
          amount_off_atom=500 currency=EUR              | coupon is for another currency.
          trial_extension_days=7                        | coupon extends a trial. Give the trial_end instead.
          """)
  void anImportedDiscountOutlivesItsCouponButNotItsLimit(String fields, String outcome) {
    assertThat(Outcomes.of(() -> DiscountRules.checkAdoptable(approved(coupon(fields)), USD)))
        .isEqualTo(outcome);
  }

  private static ApprovedCoupon approved(Coupon coupon) {
    return new ApprovedCoupon(coupon, null, "coupon");
  }

  private static Discount discount(Coupon coupon, DiscountScope scope) {
    return new Discount(STAMP, approved(coupon), "cus_1", ZoneOffset.UTC, scope, "owner");
  }

  private static void use(Discount discount, Coupon coupon, String month) {
    DiscountUse use = new DiscountUse(discount.id(), "in_1", null, 100, USD, period(month), false);
    discount.leave(DiscountRules.afterUse(discount, coupon, use));
  }

  private static DiscountRemainder remainder(@Nullable Integer uses, @Nullable LocalDate endsOn) {
    return new DiscountRemainder(uses, endsOn == null ? null : midnight(endsOn));
  }

  private static DiscountPeriod period(String month) {
    LocalDate first = LocalDate.of(2026, Integer.parseInt(month.replace("+", "")), 1);
    boolean adjusts = month.endsWith("+");
    return new DiscountPeriod(
        new TimeRange(midnight(first.plusDays(adjusts ? 14 : 0)), midnight(first.plusMonths(1))),
        !adjusts);
  }

  private static Instant midnight(LocalDate day) {
    return day.atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  private static List<String> words(@Nullable String cell) {
    return cell == null ? List.of() : List.of(cell.split(" "));
  }
}
