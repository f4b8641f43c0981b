package dev.dunlin.webhook;

/** Why Dunlin, rather than the account, disabled an endpoint. */
public enum DisabledReason {
  /** It answered 410. */
  GONE,
  /** It failed for days. Its events are still recorded, as failed deliveries. */
  FAILING
}
