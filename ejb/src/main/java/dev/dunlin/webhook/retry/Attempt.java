package dev.dunlin.webhook.retry;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.http.AddressRefused;
import dev.dunlin.platform.http.CallResult;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.apache.hc.core5.http.ssl.TLS;
import org.jspecify.annotations.Nullable;

/** One finished call to an endpoint. */
public record Attempt(Instant startedAt, Duration took, CallResult result) {
  /** Why an attempt failed, in terms that say where to look. */
  public enum FailureCause {
    ADDRESS_NOT_ALLOWED,
    DNS,
    CONNECT,
    TLS,
    TIMEOUT,
    CONNECTION_LOST,
    REDIRECT,
    HTTP_4XX,
    HTTP_5XX,
    AUTHENTICATION,
    PERMISSION,
    NOT_FOUND,
    THROTTLED,
    UNAVAILABLE,
    TOO_LARGE,
    REJECTED
  }

  private static final Duration QUIET_WHEN_THROTTLED = Duration.ofSeconds(1);

  public boolean succeeded() {
    return result instanceof CallResult.Accepted
        || (result instanceof CallResult.Answered answer && answer.status() / 100 == 2);
  }

  public boolean wasAnswered() {
    return !(result instanceof CallResult.Unanswered failed)
        || (failed.cause() instanceof DestinationFailure failure && failure.isAnswer());
  }

  /** Until when a 429, or a destination that throttles, asks for no more calls. */
  public Optional<Instant> asksForQuiet() {
    Instant answeredAt = startedAt.plus(took);
    if (result instanceof CallResult.Unanswered && cause() == FailureCause.THROTTLED) {
      return Optional.of(answeredAt.plus(QUIET_WHEN_THROTTLED));
    }
    return result instanceof CallResult.Answered answer && answer.status() == 429
        ? Optional.of(RetryPolicy.retryAfter(answer.retryAfter(), answeredAt))
            .filter(answeredAt::isBefore)
        : Optional.empty();
  }

  public static String id(String deliveryId, int number) {
    String digits = Integer.toString(number);
    return "att_"
        + deliveryId.substring(3, 24)
        + "0".repeat(Math.max(0, 6 - digits.length()))
        + digits;
  }

  public @Nullable Integer status() {
    return result instanceof CallResult.Answered answer ? answer.status() : null;
  }

  public @Nullable String body() {
    if (result instanceof CallResult.Accepted accepted) {
      return accepted.receipt();
    }
    return result instanceof CallResult.Answered answer ? answer.body() : null;
  }

  public @Nullable FailureCause cause() {
    if (result instanceof CallResult.Unanswered failure) {
      return cause(failure.cause());
    }
    if (result instanceof CallResult.Accepted) {
      return null;
    }
    return switch (requireNonNull(status()) / 100) {
      case 2 -> null;
      case 3 -> FailureCause.REDIRECT;
      case 4 -> FailureCause.HTTP_4XX;
      default -> FailureCause.HTTP_5XX;
    };
  }

  /** Why a call got no status. */
  public static FailureCause cause(Throwable failure) {
    if (failure instanceof DestinationFailure known) {
      return known.reason();
    }
    if (failure instanceof UnknownHostException) {
      return failure instanceof AddressRefused
          ? FailureCause.ADDRESS_NOT_ALLOWED
          : FailureCause.DNS;
    }
    if (failure instanceof TimeoutException || failure instanceof InterruptedIOException) {
      return FailureCause.TIMEOUT;
    }
    if (failure instanceof ConnectException || failure instanceof NoRouteToHostException) {
      return FailureCause.CONNECT;
    }
    return failure instanceof SSLException ? FailureCause.TLS : FailureCause.CONNECTION_LOST;
  }

  public @Nullable String error() {
    FailureCause cause = cause();
    if (cause == null) {
      return null;
    }
    if (result instanceof CallResult.Unanswered failure) {
      return explain(cause, failure.cause());
    }
    return "The endpoint answered "
        + status()
        + (cause == FailureCause.REDIRECT ? ", and redirects are not followed" : "");
  }

  /** The error of a call that got no status. */
  public static String explain(FailureCause cause, Throwable failure) {
    // The text can quote what the other side sent, and PostgreSQL cannot store NUL.
    String detail = String.valueOf(failure.getMessage()).replace('\0', ' ');
    if (failure instanceof DestinationFailure) {
      return detail;
    }
    return switch (cause) {
      case DNS -> "The host's name did not resolve: " + detail;
      case CONNECT -> "Could not connect: " + detail;
      case TLS ->
          "TLS failed. The receiver needs TLS 1.2 or later, and a certificate for its name from a trusted authority: "
              + detail;
      case TIMEOUT -> "No answer within the endpoint's timeout";
      case CONNECTION_LOST -> "The connection ended without an answer: " + detail;
      default -> detail;
    };
  }
}
