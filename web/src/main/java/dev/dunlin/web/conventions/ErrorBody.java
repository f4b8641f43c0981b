package dev.dunlin.web.conventions;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.transport.Exchange;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of every error. */
public record ErrorBody(ErrorDetail error) {
  /** {@code param} names the field at fault, where there is one. */
  public record ErrorDetail(
      String type, String code, String message, @Nullable String param, Map<String, Object> data) {}

  public static ErrorBody of(Refusal refusal) {
    Refusal.Kind type =
        refusal.kind() == Refusal.Kind.TOO_LARGE ? Refusal.Kind.VALIDATION_ERROR : refusal.kind();
    return new ErrorBody(
        new ErrorDetail(
            Json.name(type),
            refusal.code(),
            String.valueOf(refusal.getMessage()),
            refusal.param(),
            refusal.data()));
  }

  /** For what the server has turned away by itself, and for failures. */
  public static ErrorBody ofStatus(int status) {
    return switch (status) {
      case 404 ->
          plain("not_found", "route_missing", "There is no such route. /openapi lists them.");
      case 405 ->
          plain("validation_error", "method_not_allowed", "The route does not take this method.");
      case 406 ->
          plain(
              "validation_error",
              "not_acceptable",
              "The route cannot answer in a type that Accept allows.");
      default ->
          status < 500
              ? plain(
                  "validation_error",
                  "malformed_request",
                  "The request's URL or headers are malformed.")
              : plain(
                  "internal_error",
                  "internal_error",
                  "Dunlin failed. Its log has the cause, under the X-Request-Id of this answer.");
    };
  }

  public static int status(Refusal refusal) {
    return switch (refusal.kind()) {
      case VALIDATION_ERROR -> refusal.code().equals(Exchange.TOO_SLOW) ? 408 : 400;
      case AUTHENTICATION_ERROR -> 401;
      case PAYMENT_ERROR -> 402;
      case PERMISSION_ERROR -> 403;
      case NOT_FOUND -> 404;
      case CONFLICT -> 409;
      case TOO_LARGE -> 413;
      case RATE_LIMIT -> 429;
      case UNAVAILABLE -> 503;
    };
  }

  private static ErrorBody plain(String type, String code, String message) {
    return new ErrorBody(new ErrorDetail(type, code, message, null, Map.of()));
  }
}
