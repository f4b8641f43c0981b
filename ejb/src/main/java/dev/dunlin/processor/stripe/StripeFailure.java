package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNull;

import com.stripe.exception.StripeException;
import com.stripe.model.StripeError;
import dev.dunlin.platform.Causes;
import dev.dunlin.processor.Outcome;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call that did not give what was asked for. It has no cause and none of Stripe's prose, which
 * can quote the API key.
 */
final class StripeFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final Set<Integer> ABOUT_THE_REQUEST = Set.of(400, 402, 404);

  private final int status;
  private final transient StripeError error;

  private StripeFailure(String reason, int status, StripeError error) {
    super(reason, null, false, false);
    this.status = status;
    this.error = error;
  }

  static StripeFailure unusable(String reason) {
    return new StripeFailure(reason, 0, new StripeError());
  }

  static StripeFailure of(StripeException thrown) {
    StripeError error = thrown.getStripeError();
    String answered = "Stripe answered " + thrown.getStatusCode();
    if (error == null) {
      return unusable(answered + " with a body that cannot be read");
    }
    String reason = answered + " " + word(error.getCode(), word(error.getType(), "error"));
    boolean asksForRetry =
        error.getLastResponse().headers().allValues("Stripe-Should-Retry").contains("true");
    return asksForRetry
        ? unusable(reason)
        : new StripeFailure(reason, thrown.getStatusCode(), error);
  }

  /** The failure of a stage. Anything else that it has thrown is thrown on. */
  static StripeFailure in(Throwable thrown) {
    Throwable cause = Causes.root(thrown);
    if (cause instanceof StripeFailure failure) {
      return failure;
    }
    throw cause instanceof RuntimeException other ? other : new IllegalStateException(cause);
  }

  /** One of Stripe's codes, if it looks like one. */
  static String word(@Nullable String code, String otherwise) {
    return code != null && code.matches("[a-z0-9_]{1,100}") ? code : otherwise;
  }

  /** Stripe has read this very request and said no, as opposed to being unable to say. */
  boolean isRefusal() {
    return ABOUT_THE_REQUEST.contains(status) && !isKeyTaken() && !code().equals("rate_limit");
  }

  /** The idempotency key has been used for a request with other parameters. */
  boolean isKeyTaken() {
    return status == 400 && "idempotency_error".equals(error.getType());
  }

  boolean isDecline() {
    return status == 402 && "card_error".equals(error.getType());
  }

  boolean isForbidden() {
    return status == 403;
  }

  boolean isMissing() {
    return isRefusal() && code().equals("resource_missing");
  }

  String code() {
    return word(error.getCode(), "invalid_request");
  }

  StripeError error() {
    return error;
  }

  String reason() {
    return requireNonNull(getMessage());
  }

  Outcome unknown() {
    return new Outcome.Unknown(reason());
  }
}
