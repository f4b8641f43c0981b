package dev.dunlin.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BillingCalendarTest {
  private static final List<String> ZONES =
      List.of("UTC", "Europe/Paris", "America/Santiago", "Australia/Lord_Howe", "Asia/Kathmandu");

  @ParameterizedTest
  @CsvSource({
    "2027-01-31T00:00:00Z, UTC, MONTH, 1, 2027-02-28T00:00:00Z",
    "2027-01-31T00:00:00Z, UTC, MONTH, 2, 2027-03-31T00:00:00Z",
    "2028-02-29T00:00:00Z, UTC, YEAR, 3, 2031-02-28T00:00:00Z",
    "2028-02-29T00:00:00Z, UTC, YEAR, 4, 2032-02-29T00:00:00Z",
    "2027-02-15T14:00:00Z, America/New_York, MONTH, 1, 2027-03-15T13:00:00Z",
    // 02:30 does not exist in Paris on 28 March, and is back the day after.
    "2027-03-27T01:30:00Z, Europe/Paris, DAY, 1, 2027-03-28T01:30:00Z",
    "2027-03-27T01:30:00Z, Europe/Paris, DAY, 2, 2027-03-29T00:30:00Z"
  })
  void boundariesCountFromTheAnchorInLocalTime(
      Instant anchor, ZoneId zone, IntervalUnit unit, int n, Instant boundary) {
    assertThat(new BillingCalendar(anchor, zone, new BillingInterval(unit, 1)).boundary(n))
        .isEqualTo(boundary);
  }

  @Property(seed = "1", tries = 500)
  void periodsCoverAllTimeWithNoGapOrOverlap(
      @ForAll @LongRange(min = 1_800_000_000, max = 1_930_000_000) long anchor,
      @ForAll @LongRange(min = 1_700_000_000, max = 2_200_000_000L) long second,
      @ForAll @IntRange(max = 4) int zone,
      @ForAll IntervalUnit unit,
      @ForAll @IntRange(min = 1, max = 12) int count) {
    BillingCalendar calendar =
        new BillingCalendar(
            Instant.ofEpochSecond(anchor),
            ZoneId.of(ZONES.get(zone)),
            new BillingInterval(unit, count));
    Instant time = Instant.ofEpochSecond(second);
    TimeRange period = calendar.periodAt(time);
    assertThat(time).isAfterOrEqualTo(period.start()).isBefore(period.end());
    assertThat(calendar.periodAt(period.end().minusSeconds(1))).isEqualTo(period);
    assertThat(calendar.periodAt(period.end()).start()).isEqualTo(period.end());
  }
}
