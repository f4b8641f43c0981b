package dev.dunlin.webhook;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@link SealedSecrets} in the clear. */
record SigningSecret(
    String current, @Nullable String previous, @Nullable Instant previousExpiresAt) {
  @Nullable String previousAt(Instant time) {
    return previousExpiresAt != null && previousExpiresAt.isAfter(time) ? previous : null;
  }

  SecretView view() {
    return new SecretView("webhook_secret", current, previousExpiresAt);
  }

  @Override
  public String toString() {
    return "a signing secret";
  }
}
