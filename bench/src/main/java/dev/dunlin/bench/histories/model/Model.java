package dev.dunlin.bench.histories.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One subscription as the manual describes it. It keeps its own calendar and items. Only the
 * outcomes of payments and of dunning come from Dunlin.
 */
public final class Model {
  /** A subscription that is past due still runs. */
  public enum State {
    TRIALING,
    RUNNING,
    PAUSED,
    UNPAID,
    ENDED
  }

  /** With neither a count nor a date, it lasts until the subscription is resumed. */
  public record Pause(@Nullable Integer cycles, @Nullable Instant until) {}

  /** With no time, it is for the period's end. */
  public record Cancellation(@Nullable Instant at, Period.Rest rest) {}

  private record HeldChange(String invoiceId, Runnable apply) {}

  private record Due(Instant at, Runnable action) {}

  private final List<Period> periods = new ArrayList<>();
  private final Bookings bookings = new Bookings();
  private Instant now;
  private Plan held;
  private Calendar calendar;
  private Instant periodEnd;
  private State state = State.TRIALING;
  private int cycles;
  private int lastCycle = Integer.MAX_VALUE;
  private int starts;
  private int stops;
  private @Nullable Pause pause;
  private @Nullable Cancellation cancellation;
  private @Nullable HeldChange heldChange;

  /** With no trial, its end is now. */
  public Model(Plan plan, Instant now, Instant trialEnd) {
    this.now = now;
    held = plan;
    calendar = new Calendar(trialEnd, plan.interval());
    periodEnd = trialEnd;
    if (trialEnd.equals(now)) {
      open(now, false);
    }
  }

  public void passTo(Instant target) {
    for (Optional<Due> due = nextDue();
        due.isPresent() && !due.get().at().isAfter(target);
        due = nextDue()) {
      due.get().action().run();
    }
    now = target.isAfter(now) ? target : now;
  }

  public void changeItem(Product product, @Nullable Item item, Instant at, boolean prorates) {
    if (Objects.equals(held.get(product), item)) {
      return;
    }
    held = held.with(product, item);
    if (item == null) {
      bookings.removed(product);
    }
    period().ifPresent(period -> period.change(product, held, at, prorates));
  }

  public void changePlan(Plan plan, Instant at, Period.Rest rest) {
    period().ifPresent(period -> period.endEarly(at, rest));
    bookings.clear();
    held = plan;
    calendar = new Calendar(at, plan.interval());
    open(at, false);
  }

  /** For whichever period opens next, also if a pause withdraws the current one. */
  public void book(Plan plan) {
    book(List.of(), false);
    bookings.add(0, held, plan);
  }

  /** Each plan lasts one period. After the last, the subscription goes on or ends. */
  public void book(List<Plan> plans, boolean thenEnds) {
    bookings.clear();
    for (int i = 0; i < plans.size(); i++) {
      bookings.add(cycles + i, i == 0 ? held : plans.get(i - 1), plans.get(i));
    }
    lastCycle = thenEnds ? cycles + plans.size() : Integer.MAX_VALUE;
  }

  /** For a booking that cannot follow a change that was imposed on the old items. */
  public void keepBookedResult(Plan old) {
    bookings.keepResult(cycles, old, held);
  }

  public void reschedule(Instant end, boolean prorates) {
    period().ifPresent(period -> period.moveEnd(held, end, prorates));
    periodEnd = end;
    calendar = new Calendar(end, calendar.interval());
  }

  /** Null calls off a pause that has not begun. */
  public void planPause(@Nullable Pause how) {
    pause = how;
  }

  /** A renewal that is still a draft is withdrawn, and does not count as a billed period. */
  public void pauseNow(Pause how, boolean withdrawsDraft) {
    pause = how;
    moveTo(State.PAUSED);
    if (withdrawsDraft) {
      periodEnd = now;
      cycles--;
      period().ifPresent(period -> period.endEarly(now, Period.Rest.GIVEN_BACK));
    }
  }

  public void resume(Instant at, boolean isAutomatic) {
    pause = null;
    if (state == State.PAUSED && !at.isBefore(periodEnd)) {
      open(at, isAutomatic);
    } else if (state == State.PAUSED) {
      moveTo(periods.isEmpty() ? State.TRIALING : State.RUNNING);
    }
  }

  /** Null undoes a cancellation that was planned. */
  public void planCancellation(@Nullable Cancellation how) {
    cancellation = how;
  }

  public void end(Instant at, Period.Rest rest) {
    period().ifPresent(period -> period.endEarly(at, rest));
    moveTo(State.ENDED);
    heldChange = null;
  }

  /** The change applies, and the period can end, only once the invoice's outcome is known. */
  public void hold(String invoiceId, Runnable apply) {
    heldChange = new HeldChange(invoiceId, apply);
  }

  public void invoiceClosed(String invoiceId, boolean isPaid) {
    HeldChange change = heldChange;
    if (change != null && change.invoiceId().equals(invoiceId)) {
      heldChange = null;
      if (isPaid) {
        change.apply().run();
      }
    }
  }

  public void markUnpaid() {
    moveTo(State.UNPAID);
  }

  /** Billing restarts from now, unless the subscription was to pause or to end. */
  public void recover() {
    moveTo(State.RUNNING);
    if (!now.isBefore(periodEnd) && pause == null) {
      open(now, false);
    }
  }

  /** Of two things that are due together, the one that is added first happens. */
  private Optional<Due> nextDue() {
    List<Due> due = new ArrayList<>();
    Cancellation planned = cancellation;
    if (state == State.ENDED) {
      return Optional.empty();
    }
    if (planned != null && (planned.at() != null || heldChange == null)) {
      Instant at = requireNonNullElse(planned.at(), periodEnd);
      due.add(new Due(at, () -> end(at, planned.rest())));
    }
    if (heldChange == null) {
      if (cycles >= lastCycle) {
        due.add(new Due(periodEnd, () -> end(periodEnd, Period.Rest.KEPT)));
      }
      if (state == State.PAUSED) {
        resumesAt().ifPresent(at -> due.add(new Due(at, () -> resume(at, at.isAfter(now)))));
      } else if (state != State.UNPAID) {
        due.add(new Due(periodEnd, this::renewOrPause));
      }
    }
    return due.stream().reduce((first, next) -> next.at().isBefore(first.at()) ? next : first);
  }

  private void renewOrPause() {
    if (pause == null) {
      open(periodEnd, periodEnd.isAfter(now));
    } else {
      moveTo(State.PAUSED);
    }
  }

  private Optional<Instant> resumesAt() {
    Pause how = requireNonNull(pause);
    return Optional.ofNullable(
        how.cycles() == null ? how.until() : calendar.boundary(periodEnd, how.cycles()));
  }

  private void open(Instant at, boolean isAutomatic) {
    held = bookings.takeUpTo(cycles++, held);
    if (held.interval() != calendar.interval()) {
      calendar = new Calendar(at, held.interval());
    }
    periodEnd = calendar.boundary(at, 1);
    long whole = Duration.between(calendar.boundary(at, 0), periodEnd).toSeconds();
    periods.add(new Period(held, at, periodEnd, whole, isAutomatic));
    moveTo(State.RUNNING);
  }

  private void moveTo(State next) {
    starts += state != State.RUNNING && next == State.RUNNING ? 1 : 0;
    stops += state == State.RUNNING && next != State.RUNNING ? 1 : 0;
    state = next;
  }

  /** The latest billed period, of which a trial has none. */
  public Optional<Period> period() {
    return periods.isEmpty() ? Optional.empty() : Optional.of(periods.get(periods.size() - 1));
  }

  public List<Period> periods() {
    return List.copyOf(periods);
  }

  /** A trial that is paused lasts until billing begins. */
  public boolean isInTrial() {
    return periods.isEmpty();
  }

  /** Whether a pause is planned, or has begun. */
  public boolean hasPause() {
    return pause != null && state != State.ENDED;
  }

  public boolean hasCancellation() {
    return cancellation != null && state != State.ENDED;
  }

  public boolean isHoldingChange() {
    return heldChange != null;
  }

  public Instant now() {
    return now;
  }

  public Plan held() {
    return held;
  }

  public Instant periodEnd() {
    return periodEnd;
  }

  public State state() {
    return state;
  }

  /** How often billing has begun, or begun again. */
  public int starts() {
    return starts;
  }

  /** How often billing has stopped. */
  public int stops() {
    return stops;
  }
}
