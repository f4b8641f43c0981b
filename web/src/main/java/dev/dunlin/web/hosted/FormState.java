package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.hosted.PageErrors;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.FormBody;
import dev.dunlin.platform.json.Input;
import dev.dunlin.web.conventions.ErrorBody;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What was typed into a form, and why it was refused, so that the page can show both again. */
public record FormState(Input input, @Nullable Refusal refusal) {
  static final FormState BLANK = new FormState(Input.none(), null);

  private static final int MAX_BYTES = 64 * 1024;
  private static final Set<String> TYPED_FIELDS = Set.of("email", "name", "code", "comment");

  static FormState read(InputStream body) {
    try {
      byte[] bytes = body.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new Refusal(Refusal.Kind.TOO_LARGE, "body_too_large", "The form is too large.", null);
      }
      return new FormState(FormBody.parse(bytes), null);
    } catch (IOException cutOff) {
      throw Refusal.malformed("The form could not be read to its end.");
    }
  }

  FormState refused(Refusal why) {
    return new FormState(input, why);
  }

  int status() {
    return refusal == null ? 200 : ErrorBody.status(refusal);
  }

  public String value(String field, @Nullable String untouched) {
    if (refusal != null
        && refusal.code().equals(PageErrors.CODE)
        && refusal.data().get(field) instanceof String replaced) {
      return replaced;
    }
    JsonNode typed = input.fields().get(field);
    return typed == null
        ? requireNonNullElse(untouched, "")
        : typed.stringValueOpt().orElse("").replace("\0", "");
  }

  /** What is wrong with this field, if anything. */
  public @Nullable String error(String field) {
    return refusal != null && field.equals(refusal.param()) ? sentence(refusal) : null;
  }

  /** For the top of the page. A message that was written for the merchant is never shown. */
  public @Nullable String alert() {
    return refusal == null ? null : requireNonNullElse(sentence(refusal), advice(refusal));
  }

  /** Trying again is advised only where it can help. */
  private static String advice(Refusal refusal) {
    if (refusal.code().equals("charge_in_flight")) {
      return "A payment is in progress already, so nothing more was charged. Wait for its outcome.";
    }
    return switch (refusal.kind()) {
      case UNAVAILABLE, RATE_LIMIT ->
          "A service that we depend on is not answering, and nothing was charged. Try again in a few minutes.";
      default ->
          "That could not be done, and nothing was charged. If this page does not show why, please contact us.";
    };
  }

  private static @Nullable String sentence(Refusal refusal) {
    String message = requireNonNull(refusal.getMessage());
    if (refusal.code().equals(PageErrors.CODE)) {
      return message;
    }
    if (refusal.kind() == Refusal.Kind.PAYMENT_ERROR) {
      return PaymentFailure.of(
              refusal.data().get("failure_code") instanceof String code ? code : refusal.code())
          .reasonAndStep();
    }
    return refusal.param() != null && TYPED_FIELDS.contains(refusal.param())
        ? "The " + message
        : null;
  }
}
