package dev.dunlin.web.admission;

import dev.dunlin.platform.Refusal;
import dev.dunlin.web.transport.Exchange;

/** Why a request does not run. It has had no effect, and may be sent again. */
public enum Rejection {
  TOO_MANY_AT_ONCE(
      Refusal.Kind.RATE_LIMIT,
      "too_many_concurrent_requests",
      "This caller, or this node, has too many requests in progress. Send fewer at once."),
  TOO_MANY_A_SECOND(
      Refusal.Kind.RATE_LIMIT, "rate_limit", "This URL has had too many requests in this second."),
  BODY_CUT_OFF(
      Refusal.Kind.VALIDATION_ERROR, "malformed_request", "The body could not be read to its end."),
  BODY_TOO_SLOW(
      Refusal.Kind.VALIDATION_ERROR,
      Exchange.TOO_SLOW,
      "The body did not arrive in time. Send the request again.");

  private final Refusal.Kind kind;
  private final String code;
  private final String message;

  Rejection(Refusal.Kind kind, String code, String message) {
    this.kind = kind;
    this.code = code;
    this.message = message;
  }

  public Refusal refusal() {
    return new Refusal(kind, code, message, null);
  }
}
