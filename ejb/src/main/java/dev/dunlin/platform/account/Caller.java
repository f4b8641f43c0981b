package dev.dunlin.platform.account;

import org.jspecify.annotations.Nullable;

/** Whose key a request carries. The operator's belongs to no account. */
public record Caller(
    String keyId,
    @Nullable String accountId,
    ApiKeyRole role,
    @Nullable Integer requestsPerSecond) {
  public boolean isOperator() {
    return accountId == null;
  }
}
