package dev.dunlin.platform.json;

import dev.dunlin.platform.Refusal;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Turns a failure to bind into a refusal that names the field and says what it takes. */
public final class Mismatches {
  private Mismatches() {}

  public static String expectation(Class<?> type) {
    if (type.isEnum()) {
      return "must be one of "
          + Arrays.stream(type.getEnumConstants())
              .map(constant -> Json.name((Enum<?>) constant))
              .collect(Collectors.joining(", "));
    }
    return switch (type.getSimpleName()) {
      case "String" -> "must be text";
      case "Long", "Integer" -> "must be a whole number";
      case "BigDecimal" -> "must be a number";
      case "Boolean" -> "must be true or false";
      case "Instant" ->
          "must be a time between the years 1970 and 9000, in ISO 8601 with an offset (2027-01-31T00:00:00Z) or in Unix seconds";
      case "ZoneId" -> "must be an IANA time zone, such as Europe/Paris";
      case "CurrencyCode" -> "must be an ISO 4217 currency code, USDC or USDT";
      default -> Collection.class.isAssignableFrom(type) ? "must be a list" : "must be an object";
    };
  }

  static Refusal explain(JacksonException failure) {
    String param = param(failure);
    if (failure instanceof UnrecognizedPropertyException) {
      return Refusal.unknown(param);
    }
    if (failure instanceof InvalidNullException) {
      return Refusal.invalid(param, "must not be null");
    }
    if (failure instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      return Refusal.invalid(param, expectation(mismatch.getTargetType()));
    }
    return Refusal.invalid(param, "is out of range");
  }

  private static String param(JacksonException failure) {
    StringBuilder param = new StringBuilder();
    for (JacksonException.Reference step : failure.getPath()) {
      if (step.getPropertyName() == null) {
        param.append('[').append(step.getIndex()).append(']');
      } else {
        param.append(param.isEmpty() ? "" : ".").append(step.getPropertyName());
      }
    }
    return param.isEmpty() ? "body" : param.toString();
  }
}
