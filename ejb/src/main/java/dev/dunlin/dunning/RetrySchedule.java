package dev.dunlin.dunning;

import dev.dunlin.calendar.BillingCalendar;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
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
    List<Instant> times =
        hours(profile).map(hours -> firstFailure.plus(Duration.ofHours(hours))).toList();
    Integer window = profile.maxWindowHours();
    Instant bound =
        earlier(
            profile.boundedByCycle() ? bound(firstFailure, calendar, netD) : Instant.MAX,
            window == null ? Instant.MAX : firstFailure.plus(Duration.ofHours(window)));
    List<Instant> within = times.stream().filter(time -> !time.isAfter(bound)).toList();
    return within.isEmpty() ? List.of(bound) : within;
  }

  /**
   * A retry that was due at one time has failed only now: its processor was down or slow, or the
   * subscription paused. If that has cost a later retry its time, all the later ones move by as
   * much.
   */
  static List<Instant> afterDelay(List<Instant> times, Instant due, Instant now) {
    if (times.stream().noneMatch(time -> time.isAfter(due) && !time.isAfter(now))) {
      return times;
    }
    Duration delay = Duration.between(due, now);
    return times.stream().map(time -> time.isAfter(due) ? time.plus(delay) : time).toList();
  }

  private static Stream<Integer> hours(DunningProfile profile) {
    int interval = profile.retryIntervalHours();
    List<Integer> offsets = profile.retryOffsetsHours();
    Stream<Integer> regular =
        offsets == null ? Stream.iterate(interval, hours -> hours + interval) : offsets.stream();
    Integer first = profile.firstRetryAfterHours();
    return (first == null
            ? regular
            : Stream.concat(Stream.of(first), regular.filter(hours -> hours > first)))
        .limit(profile.maxRetries());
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
    return earlier(byCycle, byTerms);
  }

  private static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }
}
