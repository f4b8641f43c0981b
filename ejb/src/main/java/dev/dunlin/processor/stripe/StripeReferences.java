package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.stripe.model.PaymentIntent;
import com.stripe.param.PaymentIntentListParams;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what was sent under a reference. It lists, since an empty result of Stripe's search proves
 * nothing.
 */
final class StripeReferences {
  /** The name of the reference in an intent's or a refund's metadata. */
  static final String TAG = "dunlin_reference";

  private final StripeApi api;
  private final String processorId;

  StripeReferences(StripeApi api, String processorId) {
    this.api = api;
    this.processorId = processorId;
  }

  static Map<String, String> metadata(@Nullable String reference) {
    return reference == null ? Map.of() : Map.of(TAG, reference);
  }

  CompletableFuture<List<Gateway.Found>> charges(String reference, List<String> tokens) {
    CompletableFuture<List<PaymentIntent>> intents = completedFuture(List.of());
    for (String customer :
        tokens.stream().map(token -> SavedMethod.parse(token).customer()).distinct().toList()) {
      intents =
          intents.thenCompose(
              some ->
                  intentsOf(customer)
                      .thenApply(more -> Stream.concat(some.stream(), more.stream()).toList()));
    }
    return intents.thenApply(
        all ->
            all.stream()
                .filter(
                    intent -> isUnder(List.of(reference), intent.getMetadata(), StripeCharge.KEY))
                .map(this::found)
                .toList());
  }

  CompletableFuture<List<Gateway.Found>> refunds(Gateway.RefundsOf wanted) {
    // This fails under another account's key, where an empty list would prove nothing.
    return api.ask((v1, options) -> v1.paymentIntents().retrieve(wanted.chargeReference(), options))
        .thenCompose(known -> api.oldestFirst(StripeRefund.pagesOf(wanted.chargeReference())))
        .thenApply(
            all ->
                all.stream()
                    .filter(
                        refund ->
                            isUnder(
                                wanted.callReferences(), refund.getMetadata(), StripeRefund.KEY))
                    .map(
                        refund ->
                            found(
                                refund.getMetadata(),
                                StripeRefund.KEY,
                                StripeRefund.outcome(refund, wanted.currency()),
                                refund.getAmount(),
                                wanted.currency()))
                    .toList());
  }

  /** Stripe lists nothing for a deleted customer, who cannot be charged either. */
  private CompletableFuture<List<PaymentIntent>> intentsOf(String customer) {
    PaymentIntentListParams.Builder params =
        PaymentIntentListParams.builder().setCustomer(customer).setLimit(StripeApi.PAGE);
    return StripeCharge.requireCustomer(api, customer)
        .thenCompose(
            known ->
                Boolean.TRUE.equals(known.getDeleted())
                    ? completedFuture(List.of())
                    : api.<PaymentIntent>oldestFirst(
                        after ->
                            (v1, options) ->
                                v1.paymentIntents()
                                    .list(params.setStartingAfter(after).build(), options)));
  }

  /** What Dunlin sent before it had references may be for anything. */
  private static boolean isUnder(
      List<String> references, @Nullable Map<String, String> metadata, String keyTag) {
    String reference = StripeApi.tag(metadata, TAG);
    return StripeApi.tag(metadata, keyTag) != null
        && (reference == null || references.contains(reference));
  }

  private Gateway.Found found(PaymentIntent intent) {
    CurrencyCode currency = new CurrencyCode(intent.getCurrency());
    Outcome outcome = IntentOutcomes.of(intent, currency);
    return found(
        intent.getMetadata(),
        StripeCharge.KEY,
        outcome,
        outcome instanceof Outcome.Succeeded ? intent.getAmountReceived() : intent.getAmount(),
        currency);
  }

  private Gateway.Found found(
      Map<String, String> metadata,
      String keyTag,
      Outcome outcome,
      @Nullable Long units,
      CurrencyCode currency) {
    String key = requireNonNull(metadata.get(keyTag));
    if (units == null || !Ids.isWellFormed(key)) {
      throw StripeFailure.unusable("Stripe's list cannot be read");
    }
    return new Gateway.Found(
        processorId,
        key,
        metadata.get(TAG),
        outcome,
        StripeAmounts.toAtoms(units, currency),
        currency);
  }
}
