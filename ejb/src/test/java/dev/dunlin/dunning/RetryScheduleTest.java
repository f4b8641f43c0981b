package dev.dunlin.dunning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryScheduleTest {
  @ParameterizedTest
  @CsvSource({
    "2027-03-01, MONTH, 1,   , 1 96 192 288 384 480 576 672",
    "2027-02-01, MONTH, 1,   , 1 96 192 288 384 480 576",
    "2027-03-01, MONTH, 1, 10, 1 96 192",
    "2027-03-01, YEAR,  1,   , 1 96 192 288 384 480 576 672 768 864",
    "2027-03-01, WEEK,  1,   , 1 96",
    "2027-03-01, DAY,   6,   , 48 96",
    "2027-03-01, DAY,   2,   , 23",
    "2027-03-01, DAY,   1,   , 22"
  })
  void retriesComeTheseHoursAfterAFailureAtOneInTheMorning(
      LocalDate renewal, IntervalUnit unit, int count, @Nullable Integer netD, String hours) {
    BillingInterval interval = new BillingInterval(unit, count);
    Instant start = renewal.atStartOfDay(ZoneOffset.UTC).toInstant();
    Instant failure = start.plus(Duration.ofHours(1));
    List<Instant> times =
        RetrySchedule.times(
            Profiles.system(interval),
            failure,
            new BillingCalendar(start, ZoneOffset.UTC, interval),
            netD);
    assertThat(times)
        .isEqualTo(
            Arrays.stream(hours.split(" "))
                .map(after -> failure.plus(Duration.ofHours(Long.parseLong(after))))
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'retry_interval_hours':168,'max_retries':6                    | 168 336 504 672 840 1008
      'retry_interval_hours':168,'bounded_by_cycle':true            | 168 336 504 672
      'retry_offsets_hours':[24,72,168]                             | 24 72 168
      'retry_offsets_hours':[1,2,3,4,5,6,7,8,9]                     | 1 2 3 4 5 6 7 8 9
      'retry_offsets_hours':[24,72,168],'max_retries':2             | 24 72
      'retry_offsets_hours':[24,72],'first_retry_after_hours':2     | 2 24 72
      'retry_interval_hours':1,'first_retry_after_hours':1,'max_retries':3 | 1 2 3
      'retry_interval_hours':2,'first_retry_after_hours':5,'max_retries':3 | 5 6 8
      'max_window_hours':200                                        | 96 192
      'max_window_hours':50,'bounded_by_cycle':true                 | 50
      """)
  void aCustomProfileRetriesAtTheseHours(String fields, String hours) {
    BillingCalendar monthly =
        new BillingCalendar(
            Instant.EPOCH, ZoneOffset.UTC, new BillingInterval(IntervalUnit.MONTH, 1));
    assertThat(RetrySchedule.times(Profiles.custom(fields), Instant.EPOCH, monthly, null))
        .isEqualTo(Profiles.atHours(hours));
  }

  @ParameterizedTest
  @CsvSource({"24, 24 48 96", "47, 24 48 96", "48, 24 72 120", "124, 24 148 196"})
  void aLateOutcomeCostsNoRetry(String failedAt, String hours) {
    List<Instant> planned = Profiles.atHours("24 48 96");
    assertThat(RetrySchedule.afterDelay(planned, planned.get(0), Profiles.atHours(failedAt).get(0)))
        .isEqualTo(Profiles.atHours(hours));
  }

  @Property(seed = "1", tries = 300)
  void thereIsAlwaysARetryAndEachIsLaterThanTheLast(
      @ForAll @IntRange(min = 1, max = 45) int days,
      @ForAll @LongRange(max = 4_000_000) long second,
      @ForAll @IntRange(max = 40) int netD) {
    Instant failure = Instant.ofEpochSecond(second);
    DunningProfile profile = Profiles.system(new BillingInterval(IntervalUnit.DAY, days));
    BillingCalendar calendar =
        new BillingCalendar(
            Instant.EPOCH, ZoneOffset.UTC, new BillingInterval(IntervalUnit.DAY, days));
    assertThat(RetrySchedule.times(profile, failure, calendar, netD))
        .hasSizeBetween(1, profile.maxRetries())
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(failure::isBefore);
  }
}
