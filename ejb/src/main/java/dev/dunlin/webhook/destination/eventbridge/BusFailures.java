package dev.dunlin.webhook.destination.eventbridge;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.webhook.retry.Attempt;
import dev.dunlin.webhook.retry.Attempt.FailureCause;
import dev.dunlin.webhook.retry.DestinationFailure;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Says what EventBridge's errors mean for an endpoint's owner. */
final class BusFailures {
  private BusFailures() {}

  /** A whole call failed. The action is the permission that it needs. */
  static DestinationFailure ofCall(Throwable failure, String action) {
    return Causes.find(failure, DestinationFailure.class)
        .or(
            () ->
                Causes.find(failure, AwsServiceException.class)
                    .map(error -> refused(error, action)))
        .orElseGet(() -> unreadable(Causes.root(failure).getMessage()));
  }

  /** One entry failed, in a call that succeeded. */
  static DestinationFailure ofEntry(PutEventsResultEntry entry) {
    if (entry.errorCode() == null) {
      return unreadable("an entry has neither an id nor an error");
    }
    FailureCause cause =
        switch (entry.errorCode()) {
          case "ThrottlingException" -> FailureCause.THROTTLED;
          case "InternalFailure", "InternalException" -> FailureCause.UNAVAILABLE;
          case "AccessDeniedException",
              "NotAuthorizedForSourceException",
              "NotAuthorizedForDetailTypeException" ->
              FailureCause.PERMISSION;
          default -> FailureCause.REJECTED;
        };
    return new DestinationFailure(
        cause,
        "EventBridge did not take the event: " + detail(entry.errorCode(), entry.errorMessage()));
  }

  static DestinationFailure unanswered(CallResult.Unanswered silence) {
    FailureCause cause = Attempt.cause(silence.cause());
    return new DestinationFailure(cause, Attempt.explain(cause, silence.cause()));
  }

  static DestinationFailure unreadable(@Nullable String why) {
    return new DestinationFailure(
        FailureCause.UNAVAILABLE, "The answer is not one of EventBridge's: " + why);
  }

  private static DestinationFailure refused(AwsServiceException error, String action) {
    String code =
        requireNonNullElse(error.awsErrorDetails().errorCode(), "HTTP " + error.statusCode());
    String detail = detail(code, error.awsErrorDetails().errorMessage());
    return switch (code) {
      case "ResourceNotFoundException" ->
          new DestinationFailure(
              FailureCause.NOT_FOUND, "The region has no such event bus: " + detail);
      case "AccessDeniedException", "AccessDenied" ->
          new DestinationFailure(
              FailureCause.PERMISSION, "The access key needs " + action + " on the bus: " + detail);
      case "UnrecognizedClientException",
          "InvalidSignatureException",
          "InvalidClientTokenId",
          "ExpiredTokenException",
          "IncompleteSignature" ->
          new DestinationFailure(
              FailureCause.AUTHENTICATION, "AWS refused the credentials: " + detail);
      default -> new DestinationFailure(byStatus(error), "EventBridge refused the call: " + detail);
    };
  }

  private static FailureCause byStatus(AwsServiceException error) {
    if (error.isThrottlingException()) {
      return FailureCause.THROTTLED;
    }
    return switch (error.statusCode() / 100) {
      case 3 -> FailureCause.REDIRECT;
      case 4 -> FailureCause.HTTP_4XX;
      default -> FailureCause.UNAVAILABLE;
    };
  }

  private static String detail(String code, @Nullable String message) {
    return message == null ? code : code + ", " + message;
  }
}
