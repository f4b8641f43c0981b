package dev.dunlin.dunning;

import dev.dunlin.calendar.BillingCalendar;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The retry times of one dunning cycle. All count from the first failure. */
final class RetrySchedule {
  private RetrySchedule() {}

  /** Never empty. A standalone invoice has no calendar. */
  static List<Instant> times(
      DunningProfile profile,
      Instant firstFailure,
      @Nullable BillingCalendar calendar,
      @Nullable Integer netD) {
    List<Instant> times = new ArrayList<>();
    if (profile.firstRetryAfterHours() != null) {
      times.add(firstFailure.plus(Duration.ofHours(profile.firstRetryAfterHours())));
    }
    for (long step = 1; times.size() < profile.maxRetries(); step++) {
      times.add(firstFailure.plus(Duration.ofHours(step * profile.retryIntervalHours())));
    }
    if (!profile.boundedByCycle()) {
      return times;
    }
    Instant bound = bound(firstFailure, calendar, netD);
    List<Instant> within = times.stream().filter(time -> !time.isAfter(bound)).toList();
    return within.isEmpty() ? List.of(bound) : within;
  }

  private static Instant bound(
      Instant firstFailure, @Nullable BillingCalendar calendar, @Nullable Integer netD) {
    Instant byTerms =
        netD == null || netD == 0 ? Instant.MAX : firstFailure.plus(Duration.ofDays(netD));
    if (calendar == null) {
      return byTerms;
    }
    Duration margin =
        calendar.interval().nominalDays() == 1 ? Duration.ofHours(1) : Duration.ofDays(1);
    // A failure that is within the margin already is bounded by the invoice after the next.
    Instant byCycle = calendar.periodAt(firstFailure.plus(margin)).end().minus(margin);
    return byCycle.isBefore(byTerms) ? byCycle : byTerms;
  }
}
