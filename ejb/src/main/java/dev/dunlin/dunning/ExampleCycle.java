package dev.dunlin.dunning;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.platform.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a profile does to a renewal whose every charge fails, worked out as a real cycle is. */
public record ExampleCycle(BillingInterval interval, List<Try> tries) {
  /** A charge, how long after the first it comes, and the email that follows its failure. */
  public record Try(Duration after, @Nullable EmailTemplate email) {}

  /** The start of a month of 31 days. */
  private static final Instant RENEWAL = Instant.parse("2027-03-01T00:00:00Z");

  public static ExampleCycle of(DunningProfileView view) {
    DunningProfile profile = view.policy();
    BillingInterval interval =
        switch (requireNonNullElse(view.cycleLength(), CycleLength.MEDIUM)) {
          case DAILY -> new BillingInterval(IntervalUnit.DAY, 1);
          case SHORT -> new BillingInterval(IntervalUnit.DAY, 6);
          case MEDIUM -> new BillingInterval(IntervalUnit.MONTH, 1);
          case LONG -> new BillingInterval(IntervalUnit.YEAR, 1);
        };
    List<Instant> times =
        RetrySchedule.times(
            profile, RENEWAL, new BillingCalendar(RENEWAL, ZoneOffset.UTC, interval), null);
    DunningState state = DunningState.start(RENEWAL, times, Json.tree(profile));
    List<Try> tries = new ArrayList<>();
    for (int retries = 0; retries <= times.size(); retries++) {
      Optional<EmailTemplate> email = emailAfter(state, retries);
      state = email.isPresent() ? state.emailed() : state;
      tries.add(
          new Try(
              Duration.between(RENEWAL, retries == 0 ? RENEWAL : times.get(retries - 1)),
              email.orElse(null)));
    }
    return new ExampleCycle(interval, tries);
  }

  /** From the first failure to the last. */
  public Duration length() {
    return tries.get(tries.size() - 1).after();
  }

  private static Optional<EmailTemplate> emailAfter(DunningState state, int retries) {
    EmailPlan plan = new EmailPlan(state);
    if (retries == 0) {
      return plan.afterFirstFailure();
    }
    return retries == state.retryTimes().size()
        ? plan.afterLastRetry()
        : plan.afterRetry(retries - 1);
  }
}
