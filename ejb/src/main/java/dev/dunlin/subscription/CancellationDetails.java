package dev.dunlin.subscription;

import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** What the customer said. {@code reasonCode} is the merchant's own. */
public record CancellationDetails(
    @Size(max = 5000) @Nullable String comment,
    @Nullable Feedback feedback,
    @Size(max = 100) @Nullable String reasonCode) {
  /** The categories of feedback. */
  public enum Feedback {
    TOO_EXPENSIVE,
    MISSING_FEATURES,
    SWITCHED_SERVICE,
    UNUSED,
    CUSTOMER_SERVICE,
    TOO_COMPLEX,
    LOW_QUALITY,
    OTHER
  }
}
