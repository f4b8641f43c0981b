package dev.dunlin.platform.account;

/** What an account's key may do. */
public enum ApiKeyRole {
  FULL,
  READ_ONLY
}
