package dev.dunlin.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.Pricing;
import dev.dunlin.catalog.PricingModel;
import dev.dunlin.catalog.Tier;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.usage.UnbilledUsage.Closing;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A time is written as a number of days, and a period as "10-20". */
class UsageRulesTest {
  private static final MeteredItem CALLS =
      new MeteredItem("cus_1", "sub_1", "si_1", "price_1", "calls");
  private static final CustomerMeter KEY = CustomerMeter.of(CALLS);

  /** 10 each up to 100 units. Beyond that, all of them are 5 each. */
  private static final BillablePrice VOLUME =
      new BillablePrice(
          "price_1",
          "prod_1",
          "Calls",
          new Pricing(
              PricingModel.VOLUME,
              null,
              null,
              List.of(new Tier(100L, 10L, null, null), new Tier(null, 5L, null, null)),
              null),
          "calls",
          false);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # closed until | closings    | last  | billed      | then closed until | ended at
                         | 10-20       | false | 10-20       | 20                |
          10             | 10-20       | false | 10-20       | 20                |
          15             | 10-20       | false | 15-20       | 20                |
          20             | 10-20       | false |             | 20                |
          25             | 10-20       | false |             | 25                |
          5              | 10-20 15-30 | false | 10-20 20-30 | 30                |
          10             | 10-20       | true  | 10-20       | 20                | 20
          25             | 10-20       | true  |             | 25                | 25
          """)
  void noStretchOfUsageIsBilledTwice(
      @Nullable Integer closedUntil,
      String closings,
      boolean isLast,
      @Nullable String billed,
      int thenClosedUntil,
      @Nullable Integer endedAt) {
    Map<CustomerMeter, Watermark> watermarks = new HashMap<>();
    if (closedUntil != null) {
      watermarks.put(KEY, new Watermark(null, day(closedUntil), null));
    }

    List<Closing> unbilled =
        UsageRules.close(
            watermarks,
            ranges(closings).stream().map(range -> new Closing(CALLS, range, isLast)).toList());

    assertThat(unbilled).extracting(Closing::range).isEqualTo(ranges(billed));
    assertThat(watermarks)
        .isEqualTo(
            Map.of(
                KEY,
                new Watermark(null, day(thenClosedUntil), endedAt == null ? null : day(endedAt))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # earliest unbilled event | reopened
          5                         | 10-20 20-30
          19                        | 10-20 20-30
          20                        | 20-30
          29                        | 20-30
          30                        |
                                    |
          """)
  void aLateEventReopensItsMetersPeriodsFromItsOwnOn(
      @Nullable Integer earliest, @Nullable String reopened) {
    MeteredItem storage = new MeteredItem("cus_1", "sub_1", "si_2", "price_2", "storage");
    List<UsagePeriod> billed =
        List.of(period(CALLS, "10-20"), period(CALLS, "20-30"), period(storage, "10-30"));
    Watermark watermark = new Watermark(earliest == null ? null : day(earliest), day(30), null);

    assertThat(UsageRules.reopened(billed, UsageRules.lateFrom(Map.of(KEY, watermark))))
        .extracting(UsagePeriod::span)
        .isEqualTo(ranges(reopened));
    assertThat(watermark.hasLateUsage()).isEqualTo(reopened != null);
    assertThat(watermark.billed().hasLateUsage()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # totals billed before | total | quantity charged | amount
                                 | 0     | 0                | 0
                                 | 80    | 80               | 800
          80                     | 90    | 10               | 100
          80 90                  | 95    | 5                | 50
          80                     | 80    |                  |
          80                     | 120   | 40               | -200
          80                     | 50    | -30              | -300
          """)
  void aReopenedPeriodIsChargedTheDifference(
      @Nullable String before, BigInteger total, @Nullable Long quantity, @Nullable Long amount) {
    UsagePeriod period = period(CALLS, "10-20");
    for (String earlier : words(before)) {
      period.billed(period.chargeFor(Long.parseLong(earlier), VOLUME, false));
    }

    Optional<UsageCharge> charge = UsageRules.charge(period, total, VOLUME, before != null);

    assertThat(charge.map(UsageCharge::quantity)).isEqualTo(Optional.ofNullable(quantity));
    assertThat(charge.map(UsageCharge::amountAtom)).isEqualTo(Optional.ofNullable(amount));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9007199254740991", "99999999999999999999"})
  void aTotalOrAPriceBeyondTheLimitIsNotCharged(BigInteger total) {
    assertThatThrownBy(() -> UsageRules.charge(period(CALLS, "10-20"), total, VOLUME, false))
        .isInstanceOf(AmountTooLarge.class);
  }

  private static UsagePeriod period(MeteredItem item, String days) {
    return new UsagePeriod(new CreationStamp("acct_1", false, day(0)), item, range(days));
  }

  private static List<TimeRange> ranges(@Nullable String cell) {
    return words(cell).stream().map(UsageRulesTest::range).toList();
  }

  private static TimeRange range(String days) {
    String[] ends = days.split("-", 2);
    return new TimeRange(day(Integer.parseInt(ends[0])), day(Integer.parseInt(ends[1])));
  }

  private static Instant day(int number) {
    return Instant.parse("2026-01-01T00:00:00Z").plus(Duration.ofDays(number));
  }

  private static List<String> words(@Nullable String cell) {
    return cell == null ? List.of() : List.of(cell.split(" "));
  }
}
