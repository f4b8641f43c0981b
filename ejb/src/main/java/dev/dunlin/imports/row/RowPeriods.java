package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.ImportOptions.LapsedPeriods;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Works out from a row's dates which period is running, and the calendar that it is part of. */
public final class RowPeriods {
  /**
   * A subscription's status and period at the time of the import. A cancelled one has ended since
   * the file was made.
   *
   * @param lapsedCycles how often the old system has renewed it since the file was made
   */
  public record Position(
      SubscriptionStatus status,
      BillingCalendar calendar,
      TimeRange period,
      Instant startedAt,
      @Nullable TimeRange trial,
      int lapsedCycles) {}

  private final ImportRow row;
  private final SubscriptionPart part;
  private final RowDates dates;
  private final RowRenewal renewal;
  private final ImportOptions options;
  private final Instant now;

  private RowPeriods(ImportRow row, BillingInterval interval, ImportOptions options, Instant now) {
    this.row = row;
    this.part = requireNonNull(row.subscription());
    this.dates = new RowDates(part, interval);
    this.renewal = new RowRenewal(row, interval, options, now);
    this.options = options;
    this.now = now;
  }

  /**
   * Throws {@link InvalidRowException} where the dates contradict each other, or leave a renewal
   * open.
   */
  public static Position of(
      ImportRow row, BillingInterval interval, ImportOptions options, Instant now) {
    return new RowPeriods(row, interval, options, now).position();
  }

  private Position position() {
    Instant trialEnd = dates.time(ImportField.TRIAL_END);
    Instant end = dates.time(ImportField.PERIOD_END);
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
    Instant cancelAt = dates.time(ImportField.CANCEL_AT);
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
      throw row.invalid(
          inTrial && trialEnd != null ? ImportField.TRIAL_END : ImportField.PERIOD_END,
          "The period ended at "
              + position.period().end()
              + ", and it is now "
              + now
              + ". Set lapsed_periods to paid if the old system has renewed it since, or to bill for Dunlin to bill from then on.");
    }
    return renewedSince(position, inTrial);
  }

  /** Those renewals have used up periods of a fixed term, and perhaps all of them. */
  private Position renewedSince(Position position, boolean inTrial) {
    ImportRow.Term term = part.term();
    // A trial is no period of the term, so its first renewal uses none up.
    int lapsed = inTrial ? -1 : 0;
    for (Instant end = position.period().end();
        term != null && lapsed < term.cyclesLeft() && !end.isAfter(now);
        end = position.calendar().periodAt(end).end()) {
      lapsed++;
    }
    boolean hasRunOut = term != null && lapsed >= term.cyclesLeft();
    SubscriptionStatus status = inTrial ? SubscriptionStatus.ACTIVE : position.status();
    return new Position(
        hasRunOut && !requireNonNull(term).autoRenew() ? SubscriptionStatus.CANCELLED : status,
        position.calendar(),
        position.calendar().periodAt(now),
        position.startedAt(),
        position.trial(),
        hasRunOut ? 0 : Math.max(0, lapsed));
  }

  private boolean startsLater() {
    Instant start = dates.time(ImportField.START_DATE);
    Instant anchor = dates.time(ImportField.ANCHOR);
    return part.status() == SubscriptionStatus.SCHEDULED
        || (part.status() == null
            && start != null
            && !start.isBefore(now)
            && dates.first(ImportField.PERIOD_START, ImportField.PERIOD_END, ImportField.BACKDATE)
                == null
            && (anchor == null || anchor.equals(start)));
  }

  private Position scheduled() {
    Instant start = dates.first(ImportField.START_DATE, ImportField.PERIOD_START);
    if (start == null || start.isBefore(now)) {
      throw row.invalid(
          ImportField.START_DATE,
          "A scheduled subscription needs a start that is not in the past; it is now " + now + ".");
    }
    Instant trialEnd = dates.time(ImportField.TRIAL_END);
    TimeRange trial = trialEnd == null ? null : span(start, trialEnd, ImportField.TRIAL_END);
    BillingCalendar calendar =
        dates.calendar(
            requireNonNullElse(dates.first(ImportField.ANCHOR, ImportField.TRIAL_END), start));
    return at(
        SubscriptionStatus.SCHEDULED,
        calendar,
        trial == null ? calendar.periodAt(start).from(start) : trial,
        trial);
  }

  private Position trial() {
    Instant end = dates.first(ImportField.TRIAL_END, ImportField.PERIOD_END);
    if (end == null) {
      throw row.invalid(ImportField.TRIAL_END, "A trial needs its end.");
    }
    Instant start =
        dates.first(
            ImportField.TRIAL_START,
            ImportField.PERIOD_START,
            ImportField.BACKDATE,
            ImportField.START_DATE);
    TimeRange trial =
        span(
            requireNonNullElse(start, end.isAfter(now) ? now : end.minusSeconds(1)),
            end,
            ImportField.TRIAL_END);
    Instant anchor = requireNonNullElse(dates.time(ImportField.ANCHOR), end);
    SubscriptionStatus status =
        part.status() == SubscriptionStatus.PAUSED
            ? SubscriptionStatus.PAUSED
            : SubscriptionStatus.TRIALING;
    return at(status, dates.calendar(anchor.isBefore(end) ? end : anchor), trial, trial);
  }

  private Position paid() {
    SubscriptionStatus status = requireNonNullElse(part.status(), SubscriptionStatus.ACTIVE);
    if (status == SubscriptionStatus.PAST_DUE || status == SubscriptionStatus.UNPAID) {
      row.warn(
          ImportField.STATUS,
          "What the old system is owed is not imported. Collect it there, or add an invoice."
              + (status == SubscriptionStatus.UNPAID
                  ? " The subscription is paused until you resume it."
                  : ""));
      status = status == SubscriptionStatus.UNPAID ? SubscriptionStatus.PAUSED : status;
    }
    Instant start = dates.time(ImportField.PERIOD_START);
    Instant end = renewal.time(start);
    BillingCalendar calendar = renewal.calendar(start, end, status);
    TimeRange period =
        span(
            start == null ? calendar.periodAt(end.minusSeconds(1)).start() : start,
            end,
            ImportField.PERIOD_END);
    if (period.start().isAfter(dates.dayAfter(now))) {
      row.warn(
          ImportField.PERIOD_END,
          "The period has not begun. All the time until " + end + " is taken as paid.");
    }
    Instant trialStart = dates.time(ImportField.TRIAL_START);
    Instant trialEnd = dates.time(ImportField.TRIAL_END);
    boolean hadTrial = trialStart != null && trialEnd != null && trialStart.isBefore(trialEnd);
    return at(
        status,
        calendar,
        period,
        hadTrial ? new TimeRange(requireNonNull(trialStart), requireNonNull(trialEnd)) : null);
  }

  private Position at(
      SubscriptionStatus status,
      BillingCalendar calendar,
      TimeRange period,
      @Nullable TimeRange trial) {
    Instant started =
        requireNonNullElse(
            dates.first(ImportField.BACKDATE, ImportField.START_DATE), period.start());
    return new Position(
        status,
        calendar,
        period,
        started.isAfter(period.start()) ? period.start() : started,
        trial,
        0);
  }

  private TimeRange span(Instant start, Instant end, ImportField blamed) {
    if (!end.isAfter(start)) {
      throw row.invalid(
          blamed, "The period ends at " + end + ", which is not after its start at " + start + ".");
    }
    return new TimeRange(start, end);
  }
}
