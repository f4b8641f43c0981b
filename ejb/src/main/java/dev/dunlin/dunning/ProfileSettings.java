package dev.dunlin.dunning;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates or changes a dunning profile. What is null takes its default. */
public record ProfileSettings(
    @NotBlank @Size(max = 100) String name,
    @Size(max = 500) @Nullable String description,
    @Min(1) @Max(MAX_RETRIES) @Nullable Integer maxRetries,
    @Min(1) @Max(168) @Nullable Integer retryIntervalHours,
    @Min(1) @Max(168) @Nullable Integer firstRetryAfterHours,
    @Size(min = 1, max = MAX_RETRIES) @Nullable List<Integer> retryOffsetsHours,
    @Nullable Boolean boundedByCycle,
    @Min(1) @Max(MAX_HOURS) @Nullable Integer maxWindowHours,
    @Min(1) @Max(MAX_RETRIES + 1) @Nullable Integer pastDueAfterFailures,
    DunningProfile.@Nullable TerminationAction terminationAction,
    DunningProfile.@Nullable InvoiceEnd invoiceStatusOnFailure,
    @Nullable Boolean enableEmails,
    @Size(max = MAX_RETRIES + 1) @Nullable List<@Valid EmailStep> emailMap,
    @Nullable ObjectNode metadata) {
  public static final int MAX_RETRIES = 15;
  static final int MAX_HOURS = 365 * 24;

  /** Refuses what no single field's limits can. */
  ProfileSettings checked() {
    List<Integer> offsets = requireNonNullElse(retryOffsetsHours, List.of());
    for (int i = 0; i < offsets.size(); i++) {
      if (offsets.get(i) <= (i == 0 ? 0 : offsets.get(i - 1)) || offsets.get(i) > MAX_HOURS) {
        throw Refusal.invalid(
            "retry_offsets_hours[" + i + "]",
            "must be from 1 to " + MAX_HOURS + ", and greater than the one before it");
      }
    }
    List<EmailStep> steps = requireNonNullElse(emailMap, List.of());
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < steps.size(); i++) {
      if (!seen.add(steps.get(i).retryStep())) {
        throw Refusal.invalid("email_map[" + i + "].retry_step", "has an email already");
      }
    }
    return this;
  }

  ProfileSettings copyNamed(String otherName, @Nullable String otherDescription) {
    return new ProfileSettings(
        otherName,
        otherDescription == null ? description : otherDescription,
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
        emailMap,
        metadata);
  }

  DunningProfile policy(String profileId) {
    return new DunningProfile(
        profileId,
        name,
        requireNonNullElse(maxRetries, defaultRetries()),
        requireNonNullElse(retryIntervalHours, 96),
        firstRetryAfterHours,
        retryOffsetsHours,
        requireNonNullElse(boundedByCycle, false),
        maxWindowHours,
        requireNonNullElse(pastDueAfterFailures, 1),
        requireNonNullElse(terminationAction, DunningProfile.TerminationAction.CANCEL),
        requireNonNullElse(invoiceStatusOnFailure, DunningProfile.InvoiceEnd.MARK_UNCOLLECTIBLE),
        requireNonNullElse(enableEmails, true),
        requireNonNullElse(emailMap, List.of()));
  }

  /** Room for every explicit time. */
  private int defaultRetries() {
    return retryOffsetsHours == null
        ? 8
        : Math.min(MAX_RETRIES, retryOffsetsHours.size() + (firstRetryAfterHours == null ? 0 : 1));
  }
}
