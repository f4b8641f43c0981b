package dev.dunlin.webhook.endpoint;

/** Why Dunlin disabled an endpoint. Its events are still recorded, as failed deliveries. */
public enum DisabledReason {
  /** It answered 410. */
  GONE,
  /** It failed for days. */
  FAILING
}
