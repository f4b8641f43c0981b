package dev.dunlin.web.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorBodyTest {
  @ParameterizedTest
  @CsvSource({
    "VALIDATION_ERROR, 400 validation_error",
    "AUTHENTICATION_ERROR, 401 authentication_error",
    "PAYMENT_ERROR, 402 payment_error",
    "PERMISSION_ERROR, 403 permission_error",
    "NOT_FOUND, 404 not_found",
    "CONFLICT, 409 conflict",
    "TOO_LARGE, 413 validation_error",
    "RATE_LIMIT, 429 rate_limit",
    "UNAVAILABLE, 503 unavailable"
  })
  void eachKindOfRefusalHasItsStatusAndType(Refusal.Kind kind, String expected) {
    Refusal refusal = new Refusal(kind, "code", "Message.", null);

    assertThat(ErrorBody.status(refusal) + " " + ErrorBody.of(refusal).error().type())
        .isEqualTo(expected);
  }
}
