package dev.dunlin.calendar;

import java.time.temporal.ChronoUnit;

/** What a billing interval is counted in. */
public enum IntervalUnit {
  DAY(ChronoUnit.DAYS, 1),
  WEEK(ChronoUnit.WEEKS, 7),
  MONTH(ChronoUnit.MONTHS, 30),
  YEAR(ChronoUnit.YEARS, 365);

  final ChronoUnit step;
  final int nominalDays;

  IntervalUnit(ChronoUnit step, int nominalDays) {
    this.step = step;
    this.nominalDays = nominalDays;
  }
}
