package dev.dunlin.processor.call;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.webhook.retry.RetryPolicy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeoutException;

/** What the end of a call says about the processor, whatever it says about the payment. */
public final class ProcessorAnswers {
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);
  private static final Set<Integer> PASSING_ERRORS = Set.of(502, 503, 504);

  private ProcessorAnswers() {}

  /** How long a 429 asks Dunlin to wait. Empty for any other result. */
  static Optional<Duration> pause(CallResult result, Instant now) {
    if (!(result instanceof CallResult.Answered answer) || answer.status() != 429) {
      return Optional.empty();
    }
    Duration asked = Duration.between(now, RetryPolicy.retryAfter(answer.retryAfter(), now));
    return Optional.of(
        asked.compareTo(SHORTEST_PAUSE) < 0
            ? SHORTEST_PAUSE
            : asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked);
  }

  static boolean isAnswered(CallResult result) {
    return result instanceof CallResult.Answered answer && answer.status() < 500;
  }

  /** For the person who reads the error or the finding. */
  public static String reason(CallResult.Unanswered silence) {
    Throwable cause = Causes.root(silence.cause());
    if (isTimeout(silence)) {
      return "the time in its timeout_seconds ran out";
    }
    return cause instanceof NotCalled ? String.valueOf(cause.getMessage()) : cause.toString();
  }

  static boolean isTimeout(CallResult result) {
    return result instanceof CallResult.Unanswered silence
        && Causes.root(silence.cause()) instanceof TimeoutException;
  }

  /** A failure that the next moment may not have. A timeout is not one: it has used up the time. */
  static boolean mayPass(CallResult result) {
    if (result instanceof CallResult.Unanswered silence) {
      Throwable cause = Causes.root(silence.cause());
      return cause instanceof IOException && !(cause instanceof InterruptedIOException);
    }
    return result instanceof CallResult.Answered answer && PASSING_ERRORS.contains(answer.status());
  }
}
