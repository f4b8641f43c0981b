package dev.dunlin.subscription.creation;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.NewSubscription;
import dev.dunlin.subscription.plan.Trial;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** When a new subscription starts, when its trial ends, and what it is anchored on. */
record StartDates(Instant start, @Nullable Instant trialEnd, @Nullable Instant chosenAnchor) {
  /** A client's "now" is a little old by the time that it arrives. */
  private static final Duration CLOCK_SLACK = Duration.ofMinutes(1);

  static StartDates of(NewSubscription request, Instant now, ZoneId zone, int extraTrialDays) {
    Instant start = start(request, now);
    Instant trialEnd = trialEnd(request, start, zone);
    if (extraTrialDays > 0) {
      trialEnd =
          requireNonNullElse(trialEnd, start).atZone(zone).plusDays(extraTrialDays).toInstant();
    }
    Instant anchor = request.billingCycleAnchor();
    if (anchor != null && anchor.isBefore(requireNonNullElse(trialEnd, start))) {
      throw Refusal.invalid(
          "billing_cycle_anchor",
          "must not be before billing starts, at " + requireNonNullElse(trialEnd, start));
    }
    return new StartDates(start, trialEnd, anchor);
  }

  StartDates withoutTrial() {
    return new StartDates(start, null, chosenAnchor);
  }

  @Nullable Trial trial() {
    return trialEnd == null ? null : new Trial(start, trialEnd, false);
  }

  BillingCycle cycle(ZoneId zone, BillingInterval interval) {
    BillingCalendar calendar =
        new BillingCalendar(
            requireNonNullElse(chosenAnchor, requireNonNullElse(trialEnd, start)), zone, interval);
    return new BillingCycle(
        calendar,
        trialEnd == null ? calendar.periodAt(start).from(start) : new TimeRange(start, trialEnd));
  }

  private static Instant start(NewSubscription request, Instant now) {
    Instant trialStart = request.trialStart();
    if (trialStart != null
        && request.periodStart() != null
        && !trialStart.equals(request.periodStart())) {
      throw Refusal.invalid(
          "trial_start", "must equal period_start, as a trial is the first period");
    }
    Instant start = requireNonNullElse(trialStart, requireNonNullElse(request.periodStart(), now));
    if (start.isBefore(now.minus(CLOCK_SLACK))) {
      throw Refusal.invalid(
          trialStart == null ? "period_start" : "trial_start",
          "must not be in the past; it is now " + now);
    }
    return start;
  }

  private static @Nullable Instant trialEnd(NewSubscription request, Instant start, ZoneId zone) {
    Instant end = request.trialEnd();
    if (request.trialPeriodDays() != null) {
      if (end != null) {
        throw Refusal.invalid("trial_period_days", "cannot be combined with trial_end");
      }
      return start.atZone(zone).plusDays(request.trialPeriodDays()).toInstant();
    }
    if (end == null && request.trialStart() != null) {
      throw Refusal.invalid("trial_end", "or trial_period_days is required with trial_start");
    }
    if (end != null && !end.isAfter(start)) {
      throw Refusal.invalid("trial_end", "must be after the subscription starts, at " + start);
    }
    return end;
  }
}
