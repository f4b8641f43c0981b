package dev.dunlin.dunning;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.platform.account.DunningEndBehavior;
import dev.dunlin.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** A retry policy. A cycle keeps the copy that it took at its first failure. */
public record DunningProfile(
    String profileId,
    String profileName,
    int maxRetries,
    int retryIntervalHours,
    @Nullable Integer firstRetryAfterHours,
    boolean boundedByCycle,
    int pastDueAfterFailures,
    TerminationAction terminationAction,
    InvoiceEnd invoiceStatusOnFailure) {
  /** What becomes of the subscription. */
  public enum TerminationAction {
    CANCEL,
    LEAVE_ACTIVE,
    MARK_UNPAID
  }

  /** What becomes of the invoice. */
  public enum InvoiceEnd {
    MARK_UNCOLLECTIBLE,
    LEAVE_OPEN
  }

  /** The system profile for a cycle's length, ending as the account has chosen. */
  static DunningProfile system(long cycleDays, DunningEndBehavior end) {
    if (cycleDays <= 1) {
      return system("daily", "Daily", 3, 23, null, end);
    }
    if (cycleDays <= 6) {
      return system("short", "Short cycle", 4, 48, null, end);
    }
    return cycleDays <= 30
        ? system("medium", "Monthly", 8, 96, 1, end)
        : system("long", "Long cycle", 10, 96, 1, end);
  }

  private static DunningProfile system(
      String cycle,
      String name,
      int retries,
      int intervalHours,
      @Nullable Integer firstAfterHours,
      DunningEndBehavior end) {
    TerminationAction action =
        switch (end) {
          case CANCEL_AND_UNCOLLECTIBLE, CANCEL_AND_OPEN -> TerminationAction.CANCEL;
          case PAST_DUE_AND_UNCOLLECTIBLE, PAST_DUE_AND_OPEN -> TerminationAction.LEAVE_ACTIVE;
          case UNPAID_AND_OPEN -> TerminationAction.MARK_UNPAID;
        };
    boolean writesOff =
        end == DunningEndBehavior.CANCEL_AND_UNCOLLECTIBLE
            || end == DunningEndBehavior.PAST_DUE_AND_UNCOLLECTIBLE;
    return new DunningProfile(
        "dp_system_" + cycle,
        name,
        retries,
        intervalHours,
        firstAfterHours,
        true,
        1,
        action,
        writesOff ? InvoiceEnd.MARK_UNCOLLECTIBLE : InvoiceEnd.LEAVE_OPEN);
  }

  public static DunningProfile of(DunningState state) {
    return Json.read(Json.write(state.profileSnapshot()), DunningProfile.class);
  }
}
