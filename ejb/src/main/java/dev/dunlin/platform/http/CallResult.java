package dev.dunlin.platform.http;

import org.jspecify.annotations.Nullable;

/** How an outgoing call ended. */
public sealed interface CallResult {
  /** The other side answered. The body is its first bytes only. */
  record Answered(int status, String body, @Nullable String retryAfter) implements CallResult {}

  /** No status line arrived. */
  record Unanswered(Throwable cause) implements CallResult {}
}
