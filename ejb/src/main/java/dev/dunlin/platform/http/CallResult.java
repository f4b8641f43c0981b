package dev.dunlin.platform.http;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How an outgoing call ended. */
public sealed interface CallResult {
  /** The other side answered. The body is its first bytes only. */
  record Answered(int status, String body, Map<String, String> headers) implements CallResult {
    /** Header names are in lower case. */
    public @Nullable String retryAfter() {
      return headers.get("retry-after");
    }
  }

  /** A broker or a bus, which have no status to give, took the message. */
  record Accepted(String receipt) implements CallResult {}

  /** No status line arrived. */
  record Unanswered(Throwable cause) implements CallResult {}
}
