package dev.dunlin.webhook.retry;

import dev.dunlin.webhook.retry.Attempt.FailureCause;

/** Why a destination did not take an event. The message is shown to the account. */
public final class DestinationFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final FailureCause reason;

  public DestinationFailure(FailureCause reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  public FailureCause reason() {
    return reason;
  }

  /** The destination would refuse this event again. */
  public boolean isFinal() {
    return reason == FailureCause.TOO_LARGE || reason == FailureCause.REJECTED;
  }

  /** The destination was reached and let Dunlin in, so its other events need not wait. */
  public boolean isAnswer() {
    return switch (reason) {
      case TOO_LARGE, REJECTED, THROTTLED, UNAVAILABLE, REDIRECT, HTTP_4XX, HTTP_5XX -> true;
      default -> false;
    };
  }
}
