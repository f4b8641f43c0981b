package dev.dunlin.subscription.preview;

import org.jspecify.annotations.Nullable;

/** A request that can be previewed, and then be held to that preview. */
public interface Previewable {
  int LONGEST_FINGERPRINT = 200;

  @Nullable Boolean isPreview();

  @Nullable String fingerprint();
}
