package dev.dunlin.dunning;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /**
   * The entries of the email map that no cycle can send: by position, what is wrong with each step.
   */
  public Map<Integer, String> unsendableEmails() {
    // With no calendar or terms to cut it short, a cycle has all the retries that it can have.
    int retries = RetrySchedule.times(this, Instant.EPOCH, null, null).size();
    boolean mapsLast = emailMap.stream().anyMatch(email -> email.retryStep() == EmailStep.LAST);
    Map<Integer, String> problems = new TreeMap<>();
    for (int i = 0; i < emailMap.size(); i++) {
      int step = emailMap.get(i).retryStep();
      if (step >= retries) {
        problems.put(i, "a retry that never comes: this profile makes at most " + retries);
      } else if (step == retries - 1 && mapsLast) {
        problems.put(i, "the last retry, which has an email already");
      }
    }
    return problems;
  }
}
