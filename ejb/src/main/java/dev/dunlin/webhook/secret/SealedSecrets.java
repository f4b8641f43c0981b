package dev.dunlin.webhook.secret;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A signing secret, and the one that it replaced for as long as that still signs. Encrypted. */
public record SealedSecrets(
    String current, @Nullable String previous, @Nullable Instant previousExpiresAt) {
  public static SealedSecrets of(String secret, SecretBox box, String owner) {
    return new SealedSecrets(box.seal(secret, owner), null, null);
  }

  /** There is one place for a previous secret, so rolling again ends an earlier overlap. */
  SealedSecrets rolledTo(SealedSecrets next, Duration overlap) {
    return overlap.isZero()
        ? next
        : new SealedSecrets(next.current(), current, WallClock.thisSecond().plus(overlap));
  }

  /** Null once the overlap has ended. */
  public @Nullable Instant overlapEnd() {
    return previousExpiresAt != null && previousExpiresAt.isAfter(WallClock.now())
        ? previousExpiresAt
        : null;
  }

  public SigningSecret open(SecretBox box, String owner) {
    Instant end = overlapEnd();
    return new SigningSecret(
        box.open(current, owner),
        end == null ? null : box.open(requireNonNull(previous), owner),
        end);
  }
}
