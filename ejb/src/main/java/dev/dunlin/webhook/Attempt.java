package dev.dunlin.webhook;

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
    HTTP_5XX
  }

  boolean succeeded() {
    return result instanceof CallResult.Answered answer && answer.status() / 100 == 2;
  }

  boolean wasAnswered() {
    return result instanceof CallResult.Answered;
  }

  /** Until when a 429 asks for no more calls. */
  Optional<Instant> asksForQuiet() {
    Instant answeredAt = startedAt.plus(took);
    return result instanceof CallResult.Answered answer && answer.status() == 429
        ? Optional.of(RetryPolicy.retryAfter(answer.retryAfter(), answeredAt))
            .filter(answeredAt::isBefore)
        : Optional.empty();
  }

  static String id(String deliveryId, int number) {
    String digits = Integer.toString(number);
    return "att_"
        + deliveryId.substring(3, 24)
        + "0".repeat(Math.max(0, 6 - digits.length()))
        + digits;
  }

  @Nullable Integer status() {
    return result instanceof CallResult.Answered answer ? answer.status() : null;
  }

  @Nullable String body() {
    return result instanceof CallResult.Answered answer ? answer.body() : null;
  }

  @Nullable FailureCause cause() {
    if (result instanceof CallResult.Unanswered failure) {
      return cause(failure.cause());
    }
    return switch (requireNonNull(status()) / 100) {
      case 2 -> null;
      case 3 -> FailureCause.REDIRECT;
      case 4 -> FailureCause.HTTP_4XX;
      default -> FailureCause.HTTP_5XX;
    };
  }

  private static FailureCause cause(Throwable failure) {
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

  @Nullable String error() {
    FailureCause cause = cause();
    if (cause == null) {
      return null;
    }
    // The text can quote what the other side sent, and PostgreSQL cannot store NUL.
    String detail =
        result instanceof CallResult.Unanswered failure
            ? String.valueOf(failure.cause().getMessage()).replace('\0', ' ')
            : "";
    return switch (cause) {
      case ADDRESS_NOT_ALLOWED -> detail;
      case DNS -> "The host's name did not resolve: " + detail;
      case CONNECT -> "Could not connect: " + detail;
      case TLS ->
          "TLS failed. The receiver needs TLS 1.2 or later, and a certificate for its name from a trusted authority: "
              + detail;
      case TIMEOUT -> "No answer within the endpoint's timeout";
      case CONNECTION_LOST -> "The connection ended without an answer: " + detail;
      case REDIRECT -> "The endpoint answered " + status() + ", and redirects are not followed";
      case HTTP_4XX, HTTP_5XX -> "The endpoint answered " + status();
    };
  }
}
