package dev.dunlin.imports.row;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.table.ImportField;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row's dates, and the calendars that they fit. It neither warns nor refuses. */
final class RowDates {
  private final SubscriptionPart part;
  private final BillingInterval interval;

  RowDates(SubscriptionPart part, BillingInterval interval) {
    this.part = part;
    this.interval = interval;
  }

  @Nullable Instant time(ImportField field) {
    return part.times().get(field);
  }

  @Nullable Instant first(ImportField... fields) {
    return Arrays.stream(fields)
        .map(part.times()::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  BillingCalendar calendar(Instant anchor) {
    return new BillingCalendar(anchor, part.zones().get(0), interval);
  }

  Instant dayAfter(Instant time) {
    return time.atZone(part.zones().get(0)).plusDays(1).toInstant();
  }

  /** A last day may be written with its last minute, and then only that minute is left of it. */
  Instant afterLastDay(Instant end) {
    ZonedDateTime local = end.atZone(part.zones().get(0));
    return local.getHour() == 23 && local.getMinute() == 59
        ? local.withSecond(0).plusMinutes(1).toInstant()
        : dayAfter(end);
  }

  boolean fits(Instant start, Instant end) {
    return fitting(start, end).isPresent();
  }

  Optional<BillingCalendar> fitting(@Nullable Instant start, Instant end) {
    return fitting(part, interval, start, end);
  }

  /**
   * The calendar in which the period is a whole one. A short month hides the anchor's day, so each
   * date that may show it is tried: 28 February to 31 March fits only an anchor on the 31st.
   */
  private static Optional<BillingCalendar> fitting(
      SubscriptionPart part, BillingInterval interval, @Nullable Instant start, Instant end) {
    Map<ImportField, Instant> times = part.times();
    Stream<@Nullable Instant> anchors =
        times.containsKey(ImportField.ANCHOR)
            ? Stream.of(times.get(ImportField.ANCHOR))
            : Stream.of(
                times.get(ImportField.TRIAL_END),
                times.get(ImportField.BACKDATE),
                times.get(ImportField.START_DATE),
                start,
                end);
    List<Instant> candidates = anchors.filter(Objects::nonNull).toList();
    return part.zones().stream()
        .flatMap(
            zone -> candidates.stream().map(anchor -> new BillingCalendar(anchor, zone, interval)))
        .filter(
            calendar -> {
              TimeRange whole = calendar.periodAt(end.minusSeconds(1));
              return whole.end().equals(end) && (start == null || whole.start().equals(start));
            })
        .findFirst();
  }

  static Optional<Integer> lengthIn(SubscriptionPart part, IntervalUnit unit) {
    Instant start = part.times().get(ImportField.PERIOD_START);
    Instant end = part.times().get(ImportField.PERIOD_END);
    if (start == null
        || end == null
        || !start.isBefore(end)
        || end.equals(part.times().get(ImportField.TRIAL_END))) {
      return Optional.empty();
    }
    long days = new BillingInterval(unit, 1).nominalDays();
    int count =
        (int) Math.max(1, (Duration.between(start, end).toHours() + days * 12) / (days * 24));
    return fitting(part, new BillingInterval(unit, count), start, end).map(calendar -> count);
  }
}
