package dev.dunlin.dunning;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;

/** The email that follows a failed retry. The first retry is step 0, and -1 is the last. */
public record EmailStep(
    @NotNull @Min(EmailStep.LAST) @Max(ProfileSettings.MAX_RETRIES - 1) Integer retryStep,
    @NotNull EmailTemplate template) {
  static final int LAST = -1;
}
