package dev.dunlin.dunning;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.platform.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A retry policy. A cycle keeps the copy that it took at its first failure. */
public record DunningProfile(
    String profileId,
    String profileName,
    int maxRetries,
    int retryIntervalHours,
    @Nullable Integer firstRetryAfterHours,
    @Nullable List<Integer> retryOffsetsHours,
    boolean boundedByCycle,
    @Nullable Integer maxWindowHours,
    int pastDueAfterFailures,
    TerminationAction terminationAction,
    InvoiceEnd invoiceStatusOnFailure,
    boolean enableEmails,
    List<EmailStep> emailMap) {
  /** What becomes of the subscription. */
  public enum TerminationAction {
    CANCEL,
    LEAVE_ACTIVE,
    MARK_UNPAID,
    PAUSE
  }

  /** What becomes of the invoice. */
  public enum InvoiceEnd {
    MARK_UNCOLLECTIBLE,
    LEAVE_OPEN
  }

  public DunningProfile {
    // Snapshots from before there were emails have no map.
    emailMap = requireNonNullElse(emailMap, List.of());
  }

  public static DunningProfile of(DunningState state) {
    return Json.read(Json.write(state.profileSnapshot()), DunningProfile.class);
  }
}
