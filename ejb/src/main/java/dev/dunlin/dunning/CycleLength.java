package dev.dunlin.dunning;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.platform.account.DunningEndBehavior;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The classes of billing cycle, each with a system profile. A calendar month is medium. */
public enum CycleLength {
  DAILY("Daily - Quick Recovery", "For subscriptions billed every day", 3, 23, null),
  SHORT("Short Cycle - Standard Recovery", "For cycles of 2 to 6 days", 4, 48, null),
  MEDIUM("Monthly - Standard Recovery", "For cycles of 7 to 30 days, or a month", 8, 96, 1),
  LONG("Long Cycle - Extended Recovery", "For cycles longer than a month", 10, 96, 1);

  private final String profileName;
  private final String description;
  private final int retries;
  private final int intervalHours;
  private final @Nullable Integer firstRetryAfterHours;

  CycleLength(
      String profileName,
      String description,
      int retries,
      int intervalHours,
      @Nullable Integer firstRetryAfterHours) {
    this.profileName = profileName;
    this.description = description;
    this.retries = retries;
    this.intervalHours = intervalHours;
    this.firstRetryAfterHours = firstRetryAfterHours;
  }

  static CycleLength of(BillingInterval interval) {
    long days = interval.nominalDays();
    if (days <= 6) {
      return days == 1 ? DAILY : SHORT;
    }
    return days <= 30 ? MEDIUM : LONG;
  }

  static Optional<CycleLength> named(String name) {
    return name.equals("monthly")
        ? Optional.of(MEDIUM)
        : Arrays.stream(values()).filter(cycle -> Json.name(cycle).equals(name)).findFirst();
  }

  /** Its system profile, ending as the account has chosen. */
  ProfileSettings systemSettings(DunningEndBehavior end) {
    DunningProfile.TerminationAction action =
        switch (end) {
          case CANCEL_AND_UNCOLLECTIBLE, CANCEL_AND_OPEN -> DunningProfile.TerminationAction.CANCEL;
          case PAST_DUE_AND_UNCOLLECTIBLE, PAST_DUE_AND_OPEN ->
              DunningProfile.TerminationAction.LEAVE_ACTIVE;
          case UNPAID_AND_OPEN -> DunningProfile.TerminationAction.MARK_UNPAID;
        };
    boolean writesOff =
        end == DunningEndBehavior.CANCEL_AND_UNCOLLECTIBLE
            || end == DunningEndBehavior.PAST_DUE_AND_UNCOLLECTIBLE;
    return new ProfileSettings(
        profileName,
        description,
        retries,
        intervalHours,
        firstRetryAfterHours,
        null,
        true,
        null,
        null,
        action,
        writesOff
            ? DunningProfile.InvoiceEnd.MARK_UNCOLLECTIBLE
            : DunningProfile.InvoiceEnd.LEAVE_OPEN,
        null,
        null,
        null);
  }
}
