package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.ImportOptions.PeriodEnd;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Works out when a paid row renews, and warns or refuses where its dates leave that open. */
final class RowRenewal {
  private final ImportRow row;
  private final SubscriptionPart part;
  private final BillingInterval interval;
  private final RowDates dates;
  private final ImportOptions options;
  private final Instant now;

  RowRenewal(ImportRow row, BillingInterval interval, ImportOptions options, Instant now) {
    this.row = row;
    this.part = requireNonNull(row.subscription());
    this.interval = interval;
    this.dates = new RowDates(part, interval);
    this.options = options;
    this.now = now;
  }

  /** When the next period begins. */
  Instant time(@Nullable Instant start) {
    Instant end = dates.time(ImportField.PERIOD_END);
    if (end != null) {
      if (start != null && dates.fits(start, end.plusSeconds(1))) {
        return end.plusSeconds(1);
      }
      if (start != null && dates.fits(start, end.plusSeconds(60))) {
        return end.plusSeconds(60);
      }
      return options.periodEnd() == PeriodEnd.LAST_DAY ? dates.afterLastDay(end) : end;
    }
    Instant anchor = dates.first(ImportField.ANCHOR, ImportField.TRIAL_END, ImportField.START_DATE);
    if (start != null) {
      boolean onAnchor =
          anchor != null && dates.calendar(anchor).periodAt(start).start().equals(start);
      return dates.calendar(onAnchor ? requireNonNull(anchor) : start).periodAt(start).end();
    }
    if (anchor == null) {
      throw row.invalid(
          ImportField.PERIOD_END,
          "The row does not say when the subscription renews. Give current_period_end.");
    }
    if (!anchor.isBefore(now)) {
      return anchor;
    }
    Instant next = dates.calendar(anchor).periodAt(now).end();
    row.warn(
        ImportField.PERIOD_END,
        "The row gives no period, so the one that ends at " + next + " is taken as paid.");
    return next;
  }

  /** The calendar on which it renews from the given end on. */
  BillingCalendar calendar(@Nullable Instant start, Instant end, SubscriptionStatus status) {
    BillingCalendar calendar = dates.fitting(start, end).orElse(null);
    if (calendar == null) {
      calendar = irregular(start, end, status);
    } else if (start == null || dates.time(ImportField.PERIOD_END) == null) {
      warnOfShortMonth(calendar);
    }
    return calendar;
  }

  /** For a period that is not one interval long: it ends where the row says, and anchors there. */
  private BillingCalendar irregular(
      @Nullable Instant start, Instant end, SubscriptionStatus status) {
    Instant anchor = dates.time(ImportField.ANCHOR);
    if (anchor != null
        && (status == SubscriptionStatus.PAUSED
            || dates.calendar(anchor).periodAt(end).start().equals(end))) {
      return dates.calendar(anchor);
    }
    if (anchor != null) {
      throw row.invalid(
          ImportField.ANCHOR,
          "A subscription anchored at "
              + anchor
              + " does not renew at "
              + end
              + ". Correct one of them.");
    }
    if (start != null && options.periodEnd() == null && dates.fits(start, dates.dayAfter(end))) {
      throw row.invalid(
          ImportField.PERIOD_END,
          "The period is one day short of a whole one, which is ambiguous. Set period_end to last_day if it renews"
              + " the day after, or to renewal_day if it renews on that day.");
    }
    int length = RowDates.lengthIn(part, interval.unit()).orElse(0);
    if (length > interval.count()
        && part.items().stream()
            .anyMatch(
                item -> item.priceId() == null && !item.terms().has("billing_interval_count"))) {
      throw row.invalid(
          ImportField.INTERVAL,
          "The period is "
              + new BillingInterval(interval.unit(), length)
              + " long, but the interval is one "
              + interval
              + ". Add an interval_count column that says how often it renews.");
    }
    return dates.calendar(end);
  }

  private void warnOfShortMonth(BillingCalendar calendar) {
    LocalDate day = calendar.anchor().atZone(calendar.zone()).toLocalDate();
    if (interval.unit() == IntervalUnit.MONTH
        && dates.time(ImportField.ANCHOR) == null
        && day.getDayOfMonth() == day.lengthOfMonth()
        && day.getDayOfMonth() < 31) {
      row.warn(
          ImportField.PERIOD_END,
          "It will renew on day "
              + day.getDayOfMonth()
              + ". If it renews on a later day in longer months, give billing_cycle_anchor.");
    }
  }
}
