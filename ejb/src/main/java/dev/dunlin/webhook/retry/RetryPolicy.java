package dev.dunlin.webhook.retry;

import dev.dunlin.platform.http.CallResult;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** When a failed delivery is tried again. */
public record RetryPolicy(List<Integer> delaysSeconds, boolean retryOn4xx) {
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(24);
  private static final int JITTER_PERCENT = 10;

  /** The time of the next attempt after the given number of failed ones; empty to give up. */
  public Optional<Instant> next(int failedAttempts, CallResult result, Instant now) {
    if (failedAttempts > delaysSeconds.size()
        || (result instanceof CallResult.Answered answer && isFinal(answer.status()))
        || (result instanceof CallResult.Unanswered failed
            && failed.cause() instanceof DestinationFailure failure
            && failure.isFinal())) {
      return Optional.empty();
    }
    long millis = delaysSeconds.get(failedAttempts - 1) * 1000L;
    // Jitter keeps a backlog from coming back all at once.
    Instant scheduled =
        now.plusMillis(
            millis + ThreadLocalRandom.current().nextLong(millis * JITTER_PERCENT / 100 + 1));
    Instant asked =
        result instanceof CallResult.Answered answer ? retryAfter(answer.retryAfter(), now) : now;
    return Optional.of(
        Collections.max(
            List.of(scheduled, Collections.min(List.of(asked, now.plus(LONGEST_RETRY_AFTER))))));
  }

  /** 408 and 429 ask for another try, so they are never final. */
  public boolean isFinal(int status) {
    return status == 410 || (!retryOn4xx && status / 100 == 4 && status != 408 && status != 429);
  }

  /** The time that a {@code Retry-After} header names, or now if it names none. */
  public static Instant retryAfter(@Nullable String header, Instant now) {
    if (header == null) {
      return now;
    }
    if (header.matches("\\d{1,9}")) {
      return now.plusSeconds(Long.parseLong(header));
    }
    try {
      return ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
    } catch (DateTimeParseException unreadable) {
      return now;
    }
  }
}
