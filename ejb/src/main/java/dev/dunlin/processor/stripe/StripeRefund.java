package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Refund;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.RefundListParams;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be said to Stripe about one refund. */
final class StripeRefund {
  /** The name, in a Stripe refund's metadata, of Dunlin's id for it. */
  static final String KEY = "dunlin_refund";

  static final String NEVER_ARRIVED = "never_arrived";

  private final StripeApi api;
  private final Gateway.RefundCall call;

  StripeRefund(StripeApi api, Gateway.RefundCall call) {
    this.api = api;
    this.call = call;
  }

  static Stream<Refund> ofIntent(StripeApi api, String intentId) {
    RefundListParams.Builder params =
        RefundListParams.builder().setPaymentIntent(intentId).setLimit(StripeApi.PAGE);
    return api.list(
        after ->
            (v1, options) -> v1.refunds().list(params.setStartingAfter(after).build(), options));
  }

  Outcome send() {
    long units = StripeAmounts.toUnits(call.amountAtom(), call.currency());
    if (units == 0) {
      return new Outcome.Failed(null, Outcome.TOO_SMALL, false);
    }
    if (!IdempotencyKeyLifetime.maySend(call.firstSentAt())) {
      return lookUp().orElseGet(() -> absent(NEVER_ARRIVED));
    }
    RefundCreateParams params =
        RefundCreateParams.builder()
            .setPaymentIntent(call.chargeReference())
            .setAmount(units)
            .putMetadata(KEY, call.key())
            .build();
    try {
      return outcome(api.once(call.key(), (v1, options) -> v1.refunds().create(params, options)));
    } catch (StripeFailure failure) {
      // An earlier send of this very refund may be why there is nothing left to refund.
      return failure.isRefusal()
          ? lookUp().orElse(new Outcome.Failed(null, failure.code(), false))
          : failure.unknown();
    }
  }

  Optional<Outcome> lookUp() {
    return find().map(this::outcome);
  }

  /** Stripe cancels only a refund that waits for the customer; any other is reported as it is. */
  Outcome cancel() {
    Optional<Outcome> standing = lookUp();
    if (!(standing.orElse(null) instanceof Outcome.RequiresAction waiting)) {
      return standing.orElseGet(() -> absent(Outcome.CANCELLED));
    }
    try {
      return outcome(api.call((v1, options) -> v1.refunds().cancel(waiting.reference(), options)));
    } catch (StripeFailure failure) {
      return failure.isRefusal() ? lookUp().orElse(failure.unknown()) : failure.unknown();
    }
  }

  private Outcome absent(String failureCode) {
    return IdempotencyKeyLifetime.isOver(call.firstSentAt())
        ? new Outcome.Failed(null, failureCode, false)
        : new Outcome.Unknown("Stripe has no such refund, but it may still be on its way");
  }

  private Optional<Refund> find() {
    if (call.reference() != null) {
      return Optional.of(
          api.call((v1, options) -> v1.refunds().retrieve(call.reference(), options)));
    }
    // This fails under another account's key, where an empty list would prove nothing.
    api.call((v1, options) -> v1.paymentIntents().retrieve(call.chargeReference(), options));
    return ofIntent(api, call.chargeReference())
        .filter(refund -> call.key().equals(StripeApi.tag(refund.getMetadata(), KEY)))
        .findFirst();
  }

  private Outcome outcome(Refund refund) {
    String id = refund.getId();
    if (id == null || refund.getAmount() == null) {
      return new Outcome.Unknown("Stripe's refund cannot be read");
    }
    return switch (requireNonNullElse(refund.getStatus(), "")) {
      case "succeeded" ->
          new Outcome.Succeeded(id, StripeAmounts.toAtoms(refund.getAmount(), call.currency()));
      case "pending" -> new Outcome.Pending(id, null);
      case "requires_action" -> new Outcome.RequiresAction(id, null);
      case "canceled" -> new Outcome.Failed(id, Outcome.CANCELLED, false);
      case "failed" ->
          new Outcome.Failed(id, StripeFailure.word(refund.getFailureReason(), "unknown"), false);
      default -> new Outcome.Unknown("Stripe's refund has no known status");
    };
  }
}
