package dev.dunlin.subscription.plan;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A schedule in a request. */
public record NewSchedule(
    @NotNull @Size(min = 1, max = 20) List<@Valid NewPhase> phases,
    @Nullable ScheduleEnd endBehavior) {
  /** A phase's items, and for how many whole periods they are billed. */
  public record NewPhase(
      @NotNull @Size(min = 1, max = SubscriptionItem.MAX_ITEMS) List<@Valid NewItem> items,
      @Min(1) @Max(10_000) @Nullable Integer billingCycles) {}

  /** Its first phase begins with the period after the given number of cycles. */
  public Schedule checked(
      PlanChecks checks,
      String paramPrefix,
      @Nullable CurrencyCode givenCurrency,
      int cyclesBilled) {
    ScheduleEnd end = requireNonNullElse(endBehavior, ScheduleEnd.RELEASE);
    CurrencyCode currency = givenCurrency;
    List<Schedule.Phase> checked = new ArrayList<>();
    for (NewPhase phase : phases) {
      String param = paramPrefix + "phases[" + checked.size() + "]";
      if (phase.billingCycles() == null
          && (checked.size() < phases.size() - 1 || end == ScheduleEnd.CANCEL)) {
        throw Refusal.invalid(
            param + ".billing_cycles", "is required, unless the phase is the last and runs on");
      }
      Plan plan = checks.plan(phase.items(), param + ".items", currency);
      currency = checks.currencyOf(plan);
      checked.add(new Schedule.Phase(BookedPlan.exactly(plan), phase.billingCycles()));
    }
    return new Schedule(checked, end, 0, cyclesBilled);
  }
}
