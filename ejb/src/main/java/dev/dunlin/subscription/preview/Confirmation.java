package dev.dunlin.subscription.preview;

import org.jspecify.annotations.Nullable;

/** The request for a change that has no fields of its own, such as calling something off. */
public record Confirmation(@Nullable Boolean isPreview, @Nullable String fingerprint)
    implements Previewable {
  public static final Confirmation NONE = new Confirmation(null, null);
}
