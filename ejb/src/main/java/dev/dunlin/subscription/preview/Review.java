package dev.dunlin.subscription.preview;

import dev.dunlin.subscription.Subscription;
import java.time.Instant;

/**
 * A change that is about to be made, previewed or checked against its preview.
 *
 * @param at the time that the change counts from: now, or that of the preview that it confirms
 * @param state all that the terms rest on, before the change; empty if nothing is compared
 */
public record Review(Subscription subscription, Previewable request, Instant at, String state) {
  public boolean isPreview() {
    return Boolean.TRUE.equals(request.isPreview());
  }

  public boolean needsTerms() {
    return isPreview() || request.fingerprint() != null;
  }
}
