package dev.dunlin.platform.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Settings;
import dev.dunlin.platform.db.AutoCommitQuery;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.MessageDigest;
import java.util.Optional;

/** Finds whose key a secret is. Nothing is cached, so a revoked key stops at once on every node. */
@ApplicationScoped
public class Authenticator {
  private static final Caller OPERATOR = new Caller("operator", null, ApiKeyRole.FULL, null);

  @Inject AutoCommitQuery query;

  private byte[] operatorHash;

  @PostConstruct
  void readOperatorKey() {
    operatorHash =
        Settings.parse(
            "operator.key",
            "",
            "op_ followed by at least 32 random characters",
            key -> {
              if (!key.matches("op_\\S{32,}")) {
                throw new IllegalArgumentException();
              }
              return ApiKey.hash(key).getBytes(UTF_8);
            });
  }

  public Optional<Caller> identify(String secret) {
    String hash = ApiKey.hash(secret);
    if (MessageDigest.isEqual(operatorHash, hash.getBytes(UTF_8))) {
      return Optional.of(OPERATOR);
    }
    return query
        .first(
            "select id, account_id, role, requests_per_second from api_key where hash = ? and revoked_at is null",
            row ->
                new Caller(
                    row.getString(1),
                    row.getString(2),
                    ApiKeyRole.valueOf(row.getString(3)),
                    row.getObject(4, Integer.class)),
            hash)
        .orThrow();
  }
}
