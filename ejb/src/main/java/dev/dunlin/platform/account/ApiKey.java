package dev.dunlin.platform.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account's key. It is long and random, so a fast hash is enough to store it safely. */
@Entity
@Table(name = "api_key")
public class ApiKey extends AccountEntity {
  @SuppressWarnings("UnusedVariable") // Keys are looked up by it in SQL.
  private String hash;

  private String last4;
  private @Nullable String name;

  @Enumerated(EnumType.STRING)
  private ApiKeyRole role;

  @Column(name = "requests_per_second")
  private @Nullable Integer requestsPerSecond;

  @Column(name = "revoked_at")
  private @Nullable Instant revokedAt;

  protected ApiKey() {}

  ApiKey(CreationStamp stamp, String secret, ApiKeyRole role, @Nullable String name) {
    super("key", stamp);
    this.hash = hash(secret);
    this.last4 = secret.substring(secret.length() - 4);
    this.role = role;
    this.name = name;
  }

  static String newSecret(boolean livemode) {
    return (livemode ? "sk_live_" : "sk_test_") + Ids.random(40);
  }

  static String hash(String secret) {
    return Digests.sha256Hex(secret.getBytes(UTF_8));
  }

  void limitTo(@Nullable Integer perSecond) {
    requestsPerSecond = perSecond;
  }

  void revoke(Instant now) {
    revokedAt = requireNonNullElse(revokedAt, now);
  }

  ApiKeyView view(@Nullable String secret) {
    return new ApiKeyView(
        id(),
        "api_key",
        createdAt(),
        livemode(),
        name,
        role,
        last4,
        requestsPerSecond,
        revokedAt,
        secret);
  }
}
