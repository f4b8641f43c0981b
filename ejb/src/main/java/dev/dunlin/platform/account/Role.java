package dev.dunlin.platform.account;

/** What an account's key may do. */
public enum Role {
  FULL,
  READ_ONLY
}
