package dev.dunlin.webhook.secret;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.webhook.format.Scheme;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The body that replaces a secret. By default the new one is generated and the old one ends now.
 */
public record RollSecret(
    @Min(0) @Max(86_400) @Nullable Integer expiresInSeconds,
    @Size(max = 200) @Nullable String secret) {
  public SealedSecrets applyTo(SealedSecrets old, Scheme scheme, SecretBox box, String owner) {
    String next = requireNonNullElse(secret, WebhookFormat.newSecret());
    scheme.checkSecret(next);
    return old.rolledTo(
        SealedSecrets.of(next, box, owner),
        Duration.ofSeconds(requireNonNullElse(expiresInSeconds, 0)));
  }
}
