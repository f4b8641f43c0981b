package dev.dunlin.dunning;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A dunning profile. Only a system profile has a {@code cycle_length}, and only one with an email
 * that is never sent has {@code warnings}.
 */
public record DunningProfileView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    ProfileStatus status,
    boolean isSystemDefault,
    @Nullable CycleLength cycleLength,
    String name,
    @Nullable String description,
    int maxRetries,
    int retryIntervalHours,
    @Nullable Integer firstRetryAfterHours,
    @Nullable List<Integer> retryOffsetsHours,
    boolean boundedByCycle,
    @Nullable Integer maxWindowHours,
    int pastDueAfterFailures,
    DunningProfile.TerminationAction terminationAction,
    DunningProfile.InvoiceEnd invoiceStatusOnFailure,
    boolean enableEmails,
    List<EmailStep> emailMap,
    @Nullable Instant archivedAt,
    ObjectNode metadata,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable List<String> warnings)
    implements ApiObject {
  /** An archived profile can still be read and cloned. */
  public enum ProfileStatus {
    ACTIVE,
    ARCHIVED
  }

  public DunningProfile policy() {
    return new DunningProfile(
        id,
        name,
        maxRetries,
        retryIntervalHours,
        firstRetryAfterHours,
        retryOffsetsHours,
        boundedByCycle,
        maxWindowHours,
        pastDueAfterFailures,
        terminationAction,
        invoiceStatusOnFailure,
        enableEmails,
        emailMap);
  }
}
