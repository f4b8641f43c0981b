package dev.dunlin.dunning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.platform.account.DunningEndBehavior;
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
            DunningProfile.system(interval.nominalDays(), DunningEndBehavior.CANCEL_AND_OPEN),
            failure,
            new BillingCalendar(start, ZoneOffset.UTC, interval),
            netD);
    assertThat(times)
        .isEqualTo(
            Arrays.stream(hours.split(" "))
                .map(after -> failure.plus(Duration.ofHours(Long.parseLong(after))))
                .toList());
  }

  @Property(seed = "1", tries = 300)
  void thereIsAlwaysARetryAndEachIsLaterThanTheLast(
      @ForAll @IntRange(min = 1, max = 45) int days,
      @ForAll @LongRange(max = 4_000_000) long second,
      @ForAll @IntRange(max = 40) int netD) {
    Instant failure = Instant.ofEpochSecond(second);
    DunningProfile profile = DunningProfile.system(days, DunningEndBehavior.CANCEL_AND_OPEN);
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
