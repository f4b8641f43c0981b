package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.stripe.model.Refund;
import com.stripe.model.StripeCollection;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.RefundListParams;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    return api.list(pagesOf(intentId));
  }

  CompletableFuture<Outcome> send() {
    long units = StripeAmounts.toUnits(call.amountAtom(), call.currency());
    if (units == 0) {
      return completedFuture(new Outcome.Failed(null, Outcome.TOO_SMALL, false));
    }
    if (!IdempotencyKeyLifetime.maySend(call.firstSentAt())) {
      return lookUp().thenApply(found -> found.orElseGet(() -> absent(NEVER_ARRIVED)));
    }
    RefundCreateParams params =
        RefundCreateParams.builder()
            .setPaymentIntent(call.chargeReference())
            .setAmount(units)
            .putMetadata(KEY, call.key())
            .putAllMetadata(StripeReferences.metadata(call.callReference()))
            .build();
    return api.askOnce(call.key(), (v1, options) -> v1.refunds().create(params, options))
        .thenApply(this::outcome)
        .exceptionallyCompose(
            thrown -> {
              StripeFailure failure = StripeFailure.in(thrown);
              // An earlier send of this very refund may be why there is nothing left to refund.
              return afterFailure(failure, new Outcome.Failed(null, failure.code(), false));
            });
  }

  CompletableFuture<Optional<Outcome>> lookUp() {
    return find().thenApply(found -> found.map(this::outcome));
  }

  /** Stripe cancels only a refund that waits for the customer; any other is reported as it is. */
  CompletableFuture<Outcome> cancel() {
    return lookUp()
        .thenCompose(
            standing ->
                standing.orElse(null) instanceof Outcome.RequiresAction waiting
                    ? cancel(waiting)
                    : completedFuture(standing.orElseGet(() -> absent(Outcome.CANCELLED))));
  }

  private CompletableFuture<Outcome> cancel(Outcome.RequiresAction waiting) {
    return api.ask((v1, options) -> v1.refunds().cancel(waiting.reference(), options))
        .thenApply(this::outcome)
        .exceptionallyCompose(
            thrown -> {
              StripeFailure failure = StripeFailure.in(thrown);
              return afterFailure(failure, failure.unknown());
            });
  }

  private CompletableFuture<Outcome> afterFailure(StripeFailure failure, Outcome ifAbsent) {
    return failure.isRefusal()
        ? lookUp().thenApply(found -> found.orElse(ifAbsent))
        : completedFuture(failure.unknown());
  }

  private Outcome absent(String failureCode) {
    return IdempotencyKeyLifetime.isOver(call.firstSentAt())
        ? new Outcome.Failed(null, failureCode, false)
        : new Outcome.Unknown("Stripe has no such refund, but it may still be on its way");
  }

  private CompletableFuture<Optional<Refund>> find() {
    if (call.reference() != null) {
      return api.ask((v1, options) -> v1.refunds().retrieve(call.reference(), options))
          .thenApply(Optional::of);
    }
    // This fails under another account's key, where an empty list would prove nothing.
    return api.ask((v1, options) -> v1.paymentIntents().retrieve(call.chargeReference(), options))
        .thenCompose(
            known ->
                api.search(
                    pagesOf(call.chargeReference()),
                    refund -> call.key().equals(StripeApi.tag(refund.getMetadata(), KEY))));
  }

  static Function<@Nullable String, StripeApi.Request<StripeCollection<Refund>>> pagesOf(
      String intentId) {
    RefundListParams.Builder params =
        RefundListParams.builder().setPaymentIntent(intentId).setLimit(StripeApi.PAGE);
    return after ->
        (v1, options) -> v1.refunds().list(params.setStartingAfter(after).build(), options);
  }

  private Outcome outcome(Refund refund) {
    return outcome(refund, call.currency());
  }

  static Outcome outcome(Refund refund, CurrencyCode currency) {
    String id = refund.getId();
    if (id == null || refund.getAmount() == null) {
      return new Outcome.Unknown("Stripe's refund cannot be read");
    }
    return switch (requireNonNullElse(refund.getStatus(), "")) {
      case "succeeded" ->
          new Outcome.Succeeded(id, StripeAmounts.toAtoms(refund.getAmount(), currency));
      case "pending" -> new Outcome.Pending(id, null);
      case "requires_action" -> new Outcome.RequiresAction(id, null);
      case "canceled" -> new Outcome.Failed(id, Outcome.CANCELLED, false);
      case "failed" ->
          new Outcome.Failed(id, StripeFailure.word(refund.getFailureReason(), "unknown"), false);
      default -> new Outcome.Unknown("Stripe's refund has no known status");
    };
  }
}
