package dev.dunlin.webhook.secret;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@link SealedSecrets} in the clear. */
public record SigningSecret(
    String current, @Nullable String previous, @Nullable Instant previousExpiresAt) {
  public @Nullable String previousAt(Instant time) {
    return previousExpiresAt != null && previousExpiresAt.isAfter(time) ? previous : null;
  }

  public SecretView view() {
    return new SecretView("webhook_secret", current, previousExpiresAt);
  }

  @Override
  public String toString() {
    return "a signing secret";
  }
}
