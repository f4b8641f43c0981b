package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happens to a subscription next, and when, from its state alone. */
public final class NextStep {
  /** Of two actions due at the same time, the one listed first happens first. */
  public enum Action {
    CANCEL,
    END_TERM,
    EXPIRE,
    START,
    ANNOUNCE_TRIAL_END,
    ANNOUNCE_RENEWAL,
    PAUSE,
    RESUME,
    RENEW
  }

  public record Step(Action action, Instant at) {}

  private NextStep() {}

  public static Optional<Step> of(Subscription subscription) {
    SubscriptionStatus status = subscription.status();
    if (status.hasEnded()) {
      return Optional.empty();
    }
    PlannedChanges planned = subscription.plannedChanges();
    BillingCycle cycle = subscription.cycle();
    Instant periodEnd = cycle.period().end();
    Map<Action, @Nullable Instant> due = new EnumMap<>(Action.class);
    // While a plan change is being charged, the period's end is not known.
    boolean periodHolds = planned.chargingChange() == null;
    Cancellation cancellation = planned.cancellation();
    if (cancellation != null && (periodHolds || cancellation.at() != null)) {
      due.put(Action.CANCEL, requireNonNullElse(cancellation.at(), periodEnd));
    }
    if (status == SubscriptionStatus.SCHEDULED) {
      due.put(Action.START, cycle.period().start());
    } else if (status == SubscriptionStatus.INCOMPLETE) {
      due.put(Action.EXPIRE, subscription.expiresAt());
    } else if (periodHolds) {
      due.put(Action.END_TERM, planned.runOutAfter(cycle.cyclesBilled()) ? periodEnd : null);
      due.put(
          Action.RESUME,
          status == SubscriptionStatus.PAUSED ? resumesAt(planned.pause(), cycle) : null);
      if (status.renews()) {
        due.put(
            Action.ANNOUNCE_TRIAL_END,
            status == SubscriptionStatus.TRIALING
                ? requireNonNull(planned.trial()).noticeAt()
                : null);
        due.put(planned.pause() == null ? Action.RENEW : Action.PAUSE, periodEnd);
      }
    }
    if (periodHolds
        && status != SubscriptionStatus.INCOMPLETE
        && nextInvoiceAt(subscription).isPresent()) {
      due.put(Action.ANNOUNCE_RENEWAL, cycle.upcomingNoticeAt());
    }
    return due.entrySet().stream()
        .filter(entry -> entry.getValue() != null)
        .map(entry -> new Step(entry.getKey(), entry.getValue()))
        .min(Comparator.comparing(Step::at).thenComparing(Step::action));
  }

  /** When the next billed period begins; empty if, as things stand, none will. */
  public static Optional<Instant> nextInvoiceAt(Subscription subscription) {
    SubscriptionStatus status = subscription.status();
    PlannedChanges planned = subscription.plannedChanges();
    BillingCycle cycle = subscription.cycle();
    if (status.hasEnded()
        || status == SubscriptionStatus.UNPAID
        || planned.runOutAfter(cycle.cyclesBilled())) {
      return Optional.empty();
    }
    Cancellation cancellation = planned.cancellation();
    return nextPeriodAt(subscription)
        .filter(
            time ->
                cancellation == null
                    || time.isBefore(requireNonNullElse(cancellation.at(), cycle.period().end())));
  }

  /** When the next billed period begins unless the subscription ends; empty in an open pause. */
  public static Optional<Instant> nextPeriodAt(Subscription subscription) {
    return nextPeriodAt(subscription.status(), subscription.plannedChanges(), subscription.cycle());
  }

  static Optional<Instant> nextPeriodAt(
      SubscriptionStatus status, PlannedChanges planned, BillingCycle cycle) {
    Instant periodEnd = cycle.period().end();
    if (planned.pause() != null) {
      return Optional.ofNullable(resumesAt(planned.pause(), cycle))
          .map(resumed -> resumed.isAfter(periodEnd) ? resumed : periodEnd);
    }
    return Optional.of(
        status == SubscriptionStatus.SCHEDULED && planned.trial() == null
            ? cycle.period().start()
            : periodEnd);
  }

  /** Whether its next period is opened by the end of a pause, and not by a renewal. */
  public static boolean restartsAfterPause(Subscription subscription) {
    Instant resumed = resumesAt(subscription.plannedChanges().pause(), subscription.cycle());
    return resumed != null && !resumed.isBefore(subscription.cycle().period().end());
  }

  /** When it ends, if that comes before another billed period. */
  public static Optional<Instant> endsAt(Subscription subscription) {
    if (subscription.status().hasEnded() || nextInvoiceAt(subscription).isPresent()) {
      return Optional.empty();
    }
    PlannedChanges planned = subscription.plannedChanges();
    Instant periodEnd = subscription.cycle().period().end();
    Cancellation cancellation = planned.cancellation();
    return Stream.of(
            cancellation == null ? null : requireNonNullElse(cancellation.at(), periodEnd),
            planned.runOutAfter(subscription.cycle().cyclesBilled()) ? periodEnd : null)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder());
  }

  /** A pause of some cycles skips that many periods after the current one. */
  static @Nullable Instant resumesAt(@Nullable Pause pause, BillingCycle cycle) {
    if (pause == null) {
      return null;
    }
    return pause.forCycles() == null
        ? pause.resumesAt()
        : cycle.calendar().endOfPeriods(cycle.period().end(), pause.forCycles());
  }
}
