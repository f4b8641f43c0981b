package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.calendar.Span;
import dev.dunlin.imports.row.ImportOptions.LapsedPeriods;
import dev.dunlin.imports.row.ImportOptions.PeriodEnd;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out from a row's dates which period is running, and the calendar that it is part of. */
public final class RowPeriods {
  /** Where a subscription stands. A cancelled one has ended since the file was made. */
  public record Position(
      SubscriptionStatus status,
      BillingCalendar calendar,
      Span period,
      Instant startedAt,
      @Nullable Span trial) {}

  private final ImportRow row;
  private final SubscriptionPart part;
  private final BillingInterval interval;
  private final ImportOptions options;
  private final Instant now;

  private RowPeriods(ImportRow row, BillingInterval interval, ImportOptions options, Instant now) {
    this.row = row;
    this.part = requireNonNull(row.subscription());
    this.interval = interval;
    this.options = options;
    this.now = now;
  }

  /** Throws {@link BadValue} where the dates contradict each other, or leave a renewal open. */
  public static Position of(
      ImportRow row, BillingInterval interval, ImportOptions options, Instant now) {
    return new RowPeriods(row, interval, options, now).position();
  }

  /** How many of a unit the row's period is exactly, unless it is a trial or no whole number. */
  public static Optional<Integer> lengthIn(SubscriptionPart part, IntervalUnit unit) {
    Instant start = part.times().get(Field.PERIOD_START);
    Instant end = part.times().get(Field.PERIOD_END);
    if (start == null
        || end == null
        || !start.isBefore(end)
        || end.equals(part.times().get(Field.TRIAL_END))) {
      return Optional.empty();
    }
    long days = new BillingInterval(unit, 1).nominalDays();
    int count =
        (int) Math.max(1, (Duration.between(start, end).toHours() + days * 12) / (days * 24));
    return fitting(part, new BillingInterval(unit, count), start, end).map(calendar -> count);
  }

  private Position position() {
    Instant trialEnd = time(Field.TRIAL_END);
    Instant end = time(Field.PERIOD_END);
    boolean mayBeTrial =
        part.status() != SubscriptionStatus.PAST_DUE && part.status() != SubscriptionStatus.UNPAID;
    boolean inTrial =
        part.status() == SubscriptionStatus.TRIALING
            || (mayBeTrial
                && trialEnd != null
                && (end == null
                    ? trialEnd.isAfter(now)
                    : !end.isAfter(trialEnd) && trialEnd.isAfter(now)));
    Position position = startsLater() ? scheduled() : inTrial ? trial() : paid();
    Instant cancelAt = time(Field.CANCEL_AT);
    boolean hasLapsed = position.period().end().isBefore(now);
    if ((cancelAt != null && !cancelAt.isAfter(now)) || (hasLapsed && part.cancelAtPeriodEnd())) {
      return at(SubscriptionStatus.CANCELLED, position.calendar(), position.period(), null);
    }
    if (!hasLapsed
        || position.status() == SubscriptionStatus.PAUSED
        || options.lapsedPeriods() == LapsedPeriods.BILL) {
      return position;
    }
    if (options.lapsedPeriods() == null) {
      throw row.bad(
          inTrial && trialEnd != null ? Field.TRIAL_END : Field.PERIOD_END,
          "The period ended at "
              + position.period().end()
              + ", and it is now "
              + now
              + ". Set lapsed_periods to paid if the old system has renewed it since, or to bill for Dunlin to bill from then on.");
    }
    SubscriptionStatus status = inTrial ? SubscriptionStatus.ACTIVE : position.status();
    return new Position(
        status,
        position.calendar(),
        position.calendar().periodAt(now),
        position.startedAt(),
        position.trial());
  }

  private boolean startsLater() {
    Instant start = time(Field.START_DATE);
    Instant anchor = time(Field.ANCHOR);
    return part.status() == SubscriptionStatus.SCHEDULED
        || (part.status() == null
            && start != null
            && !start.isBefore(now)
            && first(Field.PERIOD_START, Field.PERIOD_END, Field.BACKDATE) == null
            && (anchor == null || anchor.equals(start)));
  }

  private Position scheduled() {
    Instant start = first(Field.START_DATE, Field.PERIOD_START);
    if (start == null || start.isBefore(now)) {
      throw row.bad(
          Field.START_DATE,
          "A scheduled subscription needs a start that is not in the past; it is now " + now + ".");
    }
    Instant trialEnd = time(Field.TRIAL_END);
    Span trial = trialEnd == null ? null : span(start, trialEnd, Field.TRIAL_END);
    BillingCalendar calendar =
        calendar(requireNonNullElse(first(Field.ANCHOR, Field.TRIAL_END), start));
    return at(
        SubscriptionStatus.SCHEDULED,
        calendar,
        trial == null ? calendar.periodAt(start).from(start) : trial,
        trial);
  }

  private Position trial() {
    Instant end = first(Field.TRIAL_END, Field.PERIOD_END);
    if (end == null) {
      throw row.bad(Field.TRIAL_END, "A trial needs its end.");
    }
    Instant start = first(Field.TRIAL_START, Field.PERIOD_START, Field.BACKDATE, Field.START_DATE);
    Span trial =
        span(
            requireNonNullElse(start, end.isAfter(now) ? now : end.minusSeconds(1)),
            end,
            Field.TRIAL_END);
    Instant anchor = requireNonNullElse(time(Field.ANCHOR), end);
    SubscriptionStatus status =
        part.status() == SubscriptionStatus.PAUSED
            ? SubscriptionStatus.PAUSED
            : SubscriptionStatus.TRIALING;
    return at(status, calendar(anchor.isBefore(end) ? end : anchor), trial, trial);
  }

  private Position paid() {
    SubscriptionStatus status = requireNonNullElse(part.status(), SubscriptionStatus.ACTIVE);
    if (status == SubscriptionStatus.PAST_DUE || status == SubscriptionStatus.UNPAID) {
      row.warn(
          Field.STATUS,
          "What the old system is owed is not imported. Collect it there, or add an invoice."
              + (status == SubscriptionStatus.UNPAID
                  ? " The subscription is paused until you resume it."
                  : ""));
      status = status == SubscriptionStatus.UNPAID ? SubscriptionStatus.PAUSED : status;
    }
    Instant start = time(Field.PERIOD_START);
    Instant end = renewal(start);
    BillingCalendar calendar = fitting(part, interval, start, end).orElse(null);
    if (calendar == null) {
      calendar = irregular(start, end, status);
    } else if (start == null || time(Field.PERIOD_END) == null) {
      warnOfShortMonth(calendar);
    }
    Span period =
        span(
            start == null ? calendar.periodAt(end.minusSeconds(1)).start() : start,
            end,
            Field.PERIOD_END);
    if (period.start().isAfter(dayAfter(now))) {
      row.warn(
          Field.PERIOD_END,
          "The period has not begun. All the time until " + end + " is taken as paid.");
    }
    Instant trialStart = time(Field.TRIAL_START);
    Instant trialEnd = time(Field.TRIAL_END);
    boolean hadTrial = trialStart != null && trialEnd != null && trialStart.isBefore(trialEnd);
    return at(
        status,
        calendar,
        period,
        hadTrial ? new Span(requireNonNull(trialStart), requireNonNull(trialEnd)) : null);
  }

  /** When the next period begins. */
  private Instant renewal(@Nullable Instant start) {
    Instant end = time(Field.PERIOD_END);
    if (end != null) {
      if (start != null && fits(start, end.plusSeconds(1))) {
        return end.plusSeconds(1);
      }
      if (start != null && fits(start, end.plusSeconds(60))) {
        return end.plusSeconds(60);
      }
      return options.periodEnd() == PeriodEnd.LAST_DAY ? afterLastDay(end) : end;
    }
    Instant anchor = first(Field.ANCHOR, Field.TRIAL_END, Field.START_DATE);
    if (start != null) {
      boolean onAnchor = anchor != null && calendar(anchor).periodAt(start).start().equals(start);
      return calendar(onAnchor ? requireNonNull(anchor) : start).periodAt(start).end();
    }
    if (anchor == null) {
      throw row.bad(
          Field.PERIOD_END,
          "The row does not say when the subscription renews. Give current_period_end.");
    }
    if (!anchor.isBefore(now)) {
      return anchor;
    }
    Instant next = calendar(anchor).periodAt(now).end();
    row.warn(
        Field.PERIOD_END,
        "The row gives no period, so the one that ends at " + next + " is taken as paid.");
    return next;
  }

  /** For a period that is not one interval long: it ends where the row says, and anchors there. */
  private BillingCalendar irregular(
      @Nullable Instant start, Instant end, SubscriptionStatus status) {
    Instant anchor = time(Field.ANCHOR);
    if (anchor != null
        && (status == SubscriptionStatus.PAUSED
            || calendar(anchor).periodAt(end).start().equals(end))) {
      return calendar(anchor);
    }
    if (anchor != null) {
      throw row.bad(
          Field.ANCHOR,
          "A subscription anchored at "
              + anchor
              + " does not renew at "
              + end
              + ". Correct one of them.");
    }
    if (start != null && options.periodEnd() == null && fits(start, dayAfter(end))) {
      throw row.bad(
          Field.PERIOD_END,
          "The period is one day short of a whole one, which is ambiguous. Set period_end to last_day if it renews"
              + " the day after, or to renewal_day if it renews on that day.");
    }
    int length = lengthIn(part, interval.unit()).orElse(0);
    if (length > interval.count()
        && part.items().stream()
            .anyMatch(
                item -> item.priceId() == null && !item.terms().has("billing_interval_count"))) {
      throw row.bad(
          Field.INTERVAL,
          "The period is "
              + new BillingInterval(interval.unit(), length)
              + " long, but the interval is one "
              + interval
              + ". Add an interval_count column that says how often it renews.");
    }
    return calendar(end);
  }

  private void warnOfShortMonth(BillingCalendar calendar) {
    LocalDate day = calendar.anchor().atZone(calendar.zone()).toLocalDate();
    if (interval.unit() == IntervalUnit.MONTH
        && time(Field.ANCHOR) == null
        && day.getDayOfMonth() == day.lengthOfMonth()
        && day.getDayOfMonth() < 31) {
      row.warn(
          Field.PERIOD_END,
          "It will renew on day "
              + day.getDayOfMonth()
              + ". If it renews on a later day in longer months, give billing_cycle_anchor.");
    }
  }

  /** A last day may be written with its last minute, and then only that minute is left of it. */
  private Instant afterLastDay(Instant end) {
    ZonedDateTime local = end.atZone(part.zones().get(0));
    return local.getHour() == 23 && local.getMinute() == 59
        ? local.withSecond(0).plusMinutes(1).toInstant()
        : dayAfter(end);
  }

  private Instant dayAfter(Instant time) {
    return time.atZone(part.zones().get(0)).plusDays(1).toInstant();
  }

  private boolean fits(Instant start, Instant end) {
    return fitting(part, interval, start, end).isPresent();
  }

  /**
   * The calendar in which the period is a whole one. A short month hides the anchor's day, so each
   * date that may show it is tried: 28 February to 31 March fits only an anchor on the 31st.
   */
  private static Optional<BillingCalendar> fitting(
      SubscriptionPart part, BillingInterval interval, @Nullable Instant start, Instant end) {
    Map<Field, Instant> times = part.times();
    Stream<@Nullable Instant> anchors =
        times.containsKey(Field.ANCHOR)
            ? Stream.of(times.get(Field.ANCHOR))
            : Stream.of(
                times.get(Field.TRIAL_END),
                times.get(Field.BACKDATE),
                times.get(Field.START_DATE),
                start,
                end);
    List<Instant> candidates = anchors.filter(Objects::nonNull).toList();
    return part.zones().stream()
        .flatMap(
            zone -> candidates.stream().map(anchor -> new BillingCalendar(anchor, zone, interval)))
        .filter(
            calendar -> {
              Span whole = calendar.periodAt(end.minusSeconds(1));
              return whole.end().equals(end) && (start == null || whole.start().equals(start));
            })
        .findFirst();
  }

  private Position at(
      SubscriptionStatus status, BillingCalendar calendar, Span period, @Nullable Span trial) {
    Instant started = requireNonNullElse(first(Field.BACKDATE, Field.START_DATE), period.start());
    return new Position(
        status,
        calendar,
        period,
        started.isAfter(period.start()) ? period.start() : started,
        trial);
  }

  private Span span(Instant start, Instant end, Field blamed) {
    if (!end.isAfter(start)) {
      throw row.bad(
          blamed, "The period ends at " + end + ", which is not after its start at " + start + ".");
    }
    return new Span(start, end);
  }

  private BillingCalendar calendar(Instant anchor) {
    return new BillingCalendar(anchor, part.zones().get(0), interval);
  }

  private @Nullable Instant time(Field field) {
    return part.times().get(field);
  }

  private @Nullable Instant first(Field... fields) {
    return Arrays.stream(fields)
        .map(part.times()::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
